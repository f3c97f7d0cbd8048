package dev.nearfind.result;

import dev.nearfind.SearchOptions;
import dev.nearfind.passage.Passage;
import dev.nearfind.passage.PassageSource;
import dev.nearfind.verify.SearchContext;
import dev.nearfind.verify.Targets;
import org.jspecify.annotations.Nullable;

/** Applies the limits on lines in a document and on hits in all. */
final class HitLimiter implements AutoCloseable {
  private final PassageSource source;
  private final RequiredPatternsFilter gate;
  private final SearchContext effort;
  private final long maxLines;
  private long hitsLeft;
  private boolean stoppedAtLimit;
  private String document = "";
  private LineCounter lines = new LineCounter();
  private boolean documentFull;

  HitLimiter(PassageSource source, Targets targets, SearchOptions options, SearchContext effort) {
    this.source = source;
    this.effort = effort;
    gate = new RequiredPatternsFilter(source, targets);
    maxLines = options.maxLinesPerDocument().orElse(Long.MAX_VALUE);
    // The best hits can be anywhere, so there the limit applies to them instead.
    hitsLeft = options.best().isPresent() ? Long.MAX_VALUE : options.limit().orElse(Long.MAX_VALUE);
  }

  /** Returns the next passage that may have a chosen match, or null if none is left. */
  @Nullable Passage next() {
    if (hitsLeft == 0 || maxLines == 0) {
      stoppedAtLimit = hitsLeft == 0;
      return null;
    }
    if (documentFull) {
      source.skip(document);
    }
    return nextForItsText();
  }

  /** Returns the next passage even beyond the limits, to complete a line or its context. */
  @Nullable Passage nextForItsText() {
    effort.checkpoint();
    Passage passage = gate.next();
    if (passage == null) {
      return null;
    }
    Passage chosen = maxLines == Long.MAX_VALUE ? passage : withinMaxLines(passage);
    long left = hitsLeft;
    chosen = chosen.spans().size() > left ? chosen.keeping(i -> i < left) : chosen;
    hitsLeft -= chosen.spans().size();
    if (chosen.spans().size() > 0) {
      source.chosen(chosen.origin());
    }
    return chosen;
  }

  private Passage withinMaxLines(Passage passage) {
    if (!passage.origin().document().equals(document)) {
      document = passage.origin().document();
      lines = new LineCounter();
    }
    Passage chosen =
        passage.keeping(
            i -> {
              if (lines.count() <= maxLines) {
                lines.add(passage, i, /* toItsEnd= */ false);
              }
              return lines.count() <= maxLines;
            });
    documentFull = lines.count() > maxLines || (lines.count() == maxLines && lines.endsIn(passage));
    return chosen;
  }

  boolean stoppedAtLimit() {
    return stoppedAtLimit;
  }

  @Override
  public void close() {
    gate.close();
  }
}
