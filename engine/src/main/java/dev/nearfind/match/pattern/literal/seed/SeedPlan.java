package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.Algorithm;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.exact.FingerprintLayout;
import dev.nearfind.match.exact.MatcherPlanner;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How some targets are sought: their seeds, and the matchers that find those in a text. Every plan
 * for the same targets leads to the same matches. Thread-safe.
 */
public final class SeedPlan {
  private static final int PIECES_SHOWN = 12;

  /** A longer exact target stays with a matcher whose worst case is linear. */
  private static final int MAX_BATCHED_EXACT_BYTES = 64;

  private final LiteralTargets targets;

  /** Null if the needles are the targets themselves, which saves memory for a long exact list. */
  private final @Nullable PieceTable pieces;

  private final PackedByteStrings needles;
  private final List<SeedScanner> scanners = new ArrayList<>();

  /** The targets that no seed would help. All text is checked for them. */
  private final IntList unseeded = new IntList();

  /**
   * Plans for the targets whose indexes are {@code members}, which are in order.
   *
   * @param textBytes about how much text will be searched, to weigh against the time for tables
   */
  SeedPlan(
      LiteralTargets targets,
      int[] members,
      TextStatistics statistics,
      long textBytes,
      Tuning tuning) {
    this.targets = targets;
    Algorithm algorithm = targets.query().algorithm();
    int[] sequences = sequencesAmong(members, algorithm);
    SeedScanner nucleotides =
        sequences.length == 0 ? null : nucleotideScanner(sequences, statistics, textBytes, tuning);
    pieces =
        targets.areExactAndDistinct() && members.length == targets.size()
            ? null
            : new PieceTable(
                targets,
                nucleotides == null ? members : without(members, sequences),
                statistics,
                tuning.scanner());
    needles = pieces == null ? targets.strings() : pieces.needles();
    IntList unbatched = IntList.upTo(needles.size());
    if (pieces != null) {
      unseeded.addAll(pieces.unsplit());
      if (algorithm == Algorithm.AUTO && targets.areApproximate() && mayBatch(tuning)) {
        unbatched = addPieceScanners(pieces, new PieceRates(statistics), tuning);
      }
    }
    scanners.addFirst(
        new NeedleScanner(new MatcherPlanner(needles, unbatched, algorithm, tuning.vectors())));
    if (nucleotides != null) {
      scanners.add(nucleotides);
    }
  }

  /** Returns a scanner for some sequences, or null if the pieces of the k+1 split serve better. */
  private @Nullable SeedScanner nucleotideScanner(
      int[] sequences, TextStatistics statistics, long textBytes, Tuning tuning) {
    NucleotideSeedPlanner planner = new NucleotideSeedPlanner(targets, sequences, textBytes);
    boolean chosen =
        !targets.classes().areLiteral()
            || tuning.scanner() == Tuning.Scanner.NUCLEOTIDES
            || (tuning.scanner() == Tuning.Scanner.CHEAPEST
                && planner.beatsPieces(statistics, tuning.vectors()));
    return chosen
        ? new NucleotideSeedScanner(targets, sequences, planner.length(), unseeded)
        : null;
  }

  private boolean mayBatch(Tuning tuning) {
    return tuning.scanner() == Tuning.Scanner.CHEAPEST
        ? needles.size() > Costs.Seeds.maxPrefiltered(tuning.vectors())
        : tuning.scanner() != Tuning.Scanner.EXACT_MATCHERS;
  }

  /** Returns the targets that may get base seeds. A chosen algorithm leaves those only to codes. */
  private int[] sequencesAmong(int[] members, Algorithm algorithm) {
    IntList sequences = new IntList();
    if (!targets.classes().areLiteral()
        || (algorithm == Algorithm.AUTO && targets.areApproximate())) {
      NucleotideNeighbourhood neighbourhood =
          new NucleotideNeighbourhood(targets, NucleotideSeedPlanner.USUAL_LENGTH);
      for (int target : members) {
        if (neighbourhood.suits(target)) {
          sequences.add(target);
        }
      }
    }
    return sequences.toArray();
  }

  private static int[] without(int[] members, int[] some) {
    IntList rest = new IntList();
    for (int target : members) {
      if (Arrays.binarySearch(some, target) < 0) {
        rest.add(target);
      }
    }
    return rest.toArray();
  }

  /** Gives a scanner to each pass that gains from one, and returns the needles that are left. */
  private IntList addPieceScanners(PieceTable table, PieceRates rates, Tuning tuning) {
    List<PieceScanner> joined = new ArrayList<>();
    IntList batched = new IntList();
    IntList left = new IntList();
    for (int needle = 0; needle < needles.size(); needle++) {
      (isLongAndExact(table, needle) ? left : batched).add(needle);
    }
    for (PassPlanner.Pass pass : new PassPlanner(table, batched, rates, tuning).plan()) {
      FingerprintLayout layout = pass.layout();
      if (layout == null) {
        left.addAll(pass.needles());
        continue;
      }
      PieceScanner scanner =
          new PieceScanner(targets, table, pass.needles().toArray(), layout, rates);
      if (pass.joined()) {
        joined.add(scanner);
      } else {
        scanners.add(scanner);
      }
    }
    if (!joined.isEmpty()) {
      scanners.add(new ShortPieceScanner(joined, needles));
    }
    return left;
  }

  private boolean isLongAndExact(PieceTable table, int needle) {
    boolean isLong = needles.length(needle) > MAX_BATCHED_EXACT_BYTES;
    for (int use = table.firstUse(needle); isLong && use >= 0; use = table.nextUse(use)) {
      if (targets.maxErrors(table.target(use)) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Finds the seeds in a range of folded text, and has a verifier look at each. */
  public void find(byte[] text, int from, int to, SeedVerifier verifier) {
    verifier.begin(pieces, text, from, to);

    for (int i = 0; i < scanners.size(); i++) {
      scanners.get(i).scan(text, from, to, verifier);
    }

    for (int i = 0; i < unseeded.size(); i++) {
      verifier.addRegion(unseeded.get(i), from, to);
    }
  }

  /** Describes the pieces and the algorithms, in a few lines for {@code --explain}. */
  String explain() {
    StringBuilder out = new StringBuilder("pieces: " + needles.size());
    for (int id = 0; id < Math.min(PIECES_SHOWN, needles.size()); id++) {
      out.append(id == 0 ? ": " : ", ");
      out.append(
          MessageQuoting.of(Utf8.decode(needles.bytes(), needles.start(id), needles.end(id))));
    }
    out.append(needles.size() > PIECES_SHOWN ? ", ..." : "");
    if (unseeded.size() > 0) {
      out.append("\nchecked at every place, since their pieces would be too short: ");
      out.append(unseeded.size()).append(" of the patterns");
    }
    List<String> all = scanners.stream().flatMap(scanner -> scanner.describe().stream()).toList();
    return out + "\nalgorithm: " + (all.isEmpty() ? "none" : String.join("; ", all));
  }
}
