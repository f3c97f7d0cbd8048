package dev.nearfind.match.pattern.regex;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.pattern.SeekPlan;
import org.jspecify.annotations.Nullable;

/** A plan for some expressions. It chooses their scanners when it first runs. */
final class RegexPlan implements SeekPlan {
  private final RegexTargets targets;
  private final int[] members;
  private final Tuning tuning;
  private volatile @Nullable ScannerChoice choice;

  RegexPlan(RegexTargets targets, int[] members, Tuning tuning) {
    this.targets = targets;
    this.members = members;
    this.tuning = tuning;
  }

  ScannerChoice choice() {
    ScannerChoice known = choice;
    return known != null ? known : choose();
  }

  private synchronized ScannerChoice choose() {
    ScannerChoice known = choice;
    if (known == null) {
      known = new ScannerChoice(targets, members, tuning);
      choice = known;
    }
    return known;
  }

  @Override
  public void expect(TextStatistics statistics, long bytes) {}

  @Override
  public String explain() {
    return choice().explain();
  }
}
