package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.Fingerprinter;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Drops the matches whose fingerprints are in a baseline, and counts them. */
final class BaselineFilter extends PassageFilter {
  private final Targets targets;
  private final Set<String> baseline;
  private final LongAdder dropped;

  /** The passages of the source must have their margins. */
  BaselineFilter(PassageSource source, Targets targets, Set<String> baseline, LongAdder dropped) {
    super(source);
    this.targets = targets;
    this.baseline = baseline;
    this.dropped = dropped;
  }

  @Override
  public @Nullable Passage next() {
    Passage passage = source.next();
    if (passage == null || passage.spans().size() == 0) {
      return passage;
    }
    Fingerprinter fingerprints = new Fingerprinter(targets, passage);
    Passage kept = passage.filterMatches(i -> !baseline.contains(fingerprints.of(i)));
    dropped.add(passage.spans().size() - kept.spans().size());
    return kept;
  }
}
