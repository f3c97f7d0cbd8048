package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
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
    CompiledPatterns patterns,
    FilterBuilder filters,
    BitSet scanned,
    IntList tooShort,
    int alone,
    @Nullable SeekPlan shared)
    implements Supplier<String> {
  private static final int PATTERNS_SHOWN = 5;

  @Override
  public String get() {
    Targets targets = patterns.targets();
    long scannedPatterns =
        scanned.stream()
            .filter(target -> !targets.isExcluded(target))
            .map(targets::patternIndex)
            .distinct()
            .count();
    List<String> lines = new ArrayList<>();
    lines.add("through the index: " + (targets.query().patterns().size() - scannedPatterns));
    addRequirements(lines);
    lines.add("scanned: " + scannedPatterns);
    if (tooShort.size() > 0) {
      List<String> unfit =
          Arrays.stream(tooShort.toArray()).mapToObj(targets::pattern).distinct().toList();
      lines.add(
          "too short for the index: "
              + unfit.size()
              + unfit.stream()
                  .limit(PATTERNS_SHOWN)
                  .map(MessageQuoting::of)
                  .collect(
                      Collectors.joining(
                          ", ", ": ", unfit.size() > PATTERNS_SHOWN ? ", ..." : "")));
    }
    if (alone > 0) {
      lines.add("sought by themselves, each in its own blocks: " + alone);
    }
    if (shared != null) {
      lines.add(shared.explain());
    }
    return String.join("\n", lines);
  }

  /** Says what the index was asked for the first few targets, unless that is the target itself. */
  private void addRequirements(List<String> lines) {
    int target = scanned.nextClearBit(0);
    for (int i = 0;
        i < PATTERNS_SHOWN && !filters.usesWords() && target < patterns.targets().size();
        i++) {
      Requirement requirement = patterns.requirement(target);
      if (!(requirement instanceof Requirement.Literal)) {
        lines.add(
            "asked for "
                + MessageQuoting.of(patterns.targets().pattern(target))
                + ": "
                + RequirementDescription.of(requirement, filters));
      }
      target = scanned.nextClearBit(target + 1);
    }
  }
}
