package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Lexicon;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.read.SegmentGrams;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The {@link FittingWords} of each segment for one lexicon, worked out when a filter first needs
 * them. Thread-safe.
 */
final class Vocabulary {
  private static final class Slot {
    @Nullable FittingWords words;
  }

  private final Lexicon lexicon;
  private final Queue<Lexicon.Matcher> idle = new ConcurrentLinkedQueue<>();

  /**
   * The keys are weak, because a query on a user's own index outlives the segments that it
   * searches.
   */
  private final Map<SegmentGrams, Slot> bySegment =
      Collections.synchronizedMap(new WeakHashMap<>());

  Vocabulary(Lexicon lexicon) {
    this.lexicon = lexicon;
  }

  FittingWords in(SegmentGrams segment, SearchContext context) throws IOException {
    Slot slot = bySegment.computeIfAbsent(segment, key -> new Slot());
    synchronized (slot) {
      if (slot.words == null) {
        Lexicon.Matcher matcher = idle.poll();
        matcher = matcher != null ? matcher : lexicon.newMatcher();
        slot.words = new FittingWords(segment.words(), matcher, context);
        idle.add(matcher);
      }
      return slot.words;
    }
  }
}
