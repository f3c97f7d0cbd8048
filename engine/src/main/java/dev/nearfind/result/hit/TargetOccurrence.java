package dev.nearfind.result.hit;

import dev.nearfind.Alignment;
import dev.nearfind.Occurrence;
import dev.nearfind.Strand;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.rank.Ranking;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Implements the pattern, strand and alignment of an {@link Occurrence} from the target that
 * matched.
 */
interface TargetOccurrence extends Occurrence {
  Targets targets();

  int target();

  /** Returns the match's {@linkplain Ranking rank}. */
  int rank();

  @Override
  default int errors() {
    return Ranking.errors(rank());
  }

  @Override
  default OptionalInt score() {
    return targets().query().matchesNames()
        ? OptionalInt.of(Ranking.score(rank()))
        : OptionalInt.empty();
  }

  @Override
  default String pattern() {
    return targets().query().patterns().get(patternIndex());
  }

  @Override
  default int patternIndex() {
    return targets().patternIndex(target());
  }

  @Override
  default String patternId() {
    return targets().query().patternId(patternIndex());
  }

  @Override
  default Optional<Strand> strand() {
    return targets().strand(target());
  }

  @Override
  default Alignment alignment() {
    return targets().align(target(), text(), errors());
  }
}
