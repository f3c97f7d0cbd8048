package dev.nearfind.result;

import dev.nearfind.Alignment;
import dev.nearfind.Occurrence;
import dev.nearfind.Strand;
import dev.nearfind.verify.Targets;
import java.util.Optional;

/** An occurrence whose pattern, strand and alignment follow from its target. */
interface AbstractOccurrence extends Occurrence {
  Targets targets();

  int target();

  @Override
  default String pattern() {
    return targets().query().patterns().get(patternIndex());
  }

  @Override
  default int patternIndex() {
    return targets().patternIndex(target());
  }

  @Override
  default Optional<Strand> strand() {
    return targets().strand(target());
  }

  @Override
  default Alignment alignment() {
    return targets().align(target(), text());
  }
}
