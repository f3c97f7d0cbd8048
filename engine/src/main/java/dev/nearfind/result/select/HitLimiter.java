package dev.nearfind.result.select;

import dev.nearfind.SearchOptions;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import org.jspecify.annotations.Nullable;

/** Drops the matches beyond the limits on matching lines per document and on hits in total. */
public final class HitLimiter {
  private final PassageSource source;

  private final SearchContext context;
  private final long maxLines;
  private long hitsLeft;
  private boolean stoppedAtLimit;
  private String document = "";
  private LineCounter lines = new LineCounter();
  private boolean documentFull;

  public HitLimiter(PassageSource source, SearchOptions options, SearchContext context) {
    this.source = source;
    this.context = context;

    maxLines = options.maxLinesPerDocument().orElse(Long.MAX_VALUE);
    // When the best hits are wanted, all hits must be seen, and the limit is applied to the best
    // ones later.
    hitsLeft = options.best().isPresent() ? Long.MAX_VALUE : options.limit().orElse(Long.MAX_VALUE);
  }

  /**
   * Returns the next passage with its matches cut to the limits, or null if there is none or a
   * limit has ended the search.
   */
  public @Nullable Passage next() {
    if (hitsLeft == 0 || maxLines == 0) {
      stoppedAtLimit = hitsLeft == 0;
      return null;
    }
    if (documentFull) {
      source.skip(document);
    }
    return nextIgnoringLimits();
  }

  /** Returns the next passage even beyond the limits, to complete a line or its context. */
  public @Nullable Passage nextIgnoringLimits() {
    context.checkpoint();
    Passage passage = source.next();
    if (passage == null) {
      return null;
    }
    Passage chosen = maxLines == Long.MAX_VALUE ? passage : withinMaxLines(passage);
    long left = hitsLeft;
    chosen = chosen.spans().size() > left ? chosen.filterMatches(i -> i < left) : chosen;
    hitsLeft -= chosen.spans().size();
    if (chosen.spans().size() > 0) {
      source.onReported(chosen.origin());
    }
    return chosen;
  }

  private Passage withinMaxLines(Passage passage) {
    if (!passage.origin().document().equals(document)) {
      document = passage.origin().document();
      lines = new LineCounter();
    }
    Passage chosen =
        passage.filterMatches(
            i -> {
              if (lines.count() <= maxLines) {
                lines.add(passage, i, /* includeContinuationLines= */ false);
              }
              return lines.count() <= maxLines;
            });
    documentFull =
        lines.count() > maxLines || (lines.count() == maxLines && lines.lastLineEndsIn(passage));
    return chosen;
  }

  public boolean stoppedAtLimit() {
    return stoppedAtLimit;
  }
}
