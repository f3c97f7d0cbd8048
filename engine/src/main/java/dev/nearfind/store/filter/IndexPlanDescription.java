package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines of {@code --explain} that say how a search used the index.
 *
 * @param scanned the targets that were sought in all the stored text
 * @param tooShort those of them that have too few grams for the index
 * @param alone the number of targets that were each sought in their own blocks
 * @param shared the plan of the targets that were sought together, if any were
 */
record IndexPlanDescription(
    Targets targets, BitSet scanned, IntList tooShort, int alone, @Nullable SeekPlan shared)
    implements Supplier<String> {
  private static final int PATTERNS_SHOWN = 5;

  @Override
  public String get() {
    long scannedPatterns =
        scanned.stream()
            .filter(target -> !targets.isExcluded(target))
            .map(targets::patternIndex)
            .distinct()
            .count();
    List<String> lines = new ArrayList<>();
    lines.add("through the index: " + (targets.query().patterns().size() - scannedPatterns));
    lines.add("scanned: " + scannedPatterns);
    if (tooShort.size() > 0) {
      List<String> patterns =
          Arrays.stream(tooShort.toArray()).mapToObj(targets::pattern).distinct().toList();
      lines.add(
          "too short for the index: "
              + patterns.size()
              + patterns.stream()
                  .limit(PATTERNS_SHOWN)
                  .map(MessageQuoting::of)
                  .collect(
                      Collectors.joining(
                          ", ", ": ", patterns.size() > PATTERNS_SHOWN ? ", ..." : "")));
    }
    if (alone > 0) {
      lines.add("sought by themselves, each in its own blocks: " + alone);
    }
    if (shared != null) {
      lines.add(shared.explain());
    }
    return String.join("\n", lines);
  }
}
