package dev.nearfind.filter;

import dev.nearfind.format.GramKeys;
import dev.nearfind.format.IndexSchema;
import dev.nearfind.store.IndexSegment;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The blocks of one segment that hold each gram, as bit sets, and what it has cost to get them. */
final class PostingLists {
  /** Rough costs of Lucene's work, in nanoseconds. Dense postings are stored as bits already. */
  private static final double SEEK = 1000;

  private static final double POSTING = 1.5;
  private static final double WORD = 12;

  private static final long MAX_CACHED_WORDS = 2 << 20;

  private final IndexSegment segment;
  private final TermsEnum terms;
  private final BytesRef term = new BytesRef(new byte[IndexSchema.GRAM_BYTES]);
  private final Map<Long, long[]> cache = new HashMap<>();
  private final Map<Integer, Integer> counts = new HashMap<>();
  private final int words;
  private @Nullable PostingsEnum postings;
  private double spent;

  PostingLists(IndexSegment segment) throws IOException {
    this.segment = segment;
    terms = segment.grams();
    words = FixedBitSet.bits2words(segment.size());
  }

  int words() {
    return words;
  }

  /** Returns the estimated nanoseconds so far. Estimates, unlike a clock, give repeatable work. */
  double spent() {
    return spent;
  }

  /** Returns the number of blocks that hold a gram, or its most common form if it has several. */
  int count(int key) throws IOException {
    Integer count = counts.get(key);
    if (count == null) {
      count = 0;
      for (int stored : GramKeys.storedKeys(key)) {
        count = Math.max(count, seek(stored) ? terms.docFreq() : 0);
      }
      counts.put(key, count);
    }
    return count;
  }

  private boolean seek(int key) throws IOException {
    spent += SEEK;
    IndexSchema.putGram(key, term.bytes);
    return terms.seekExact(term);
  }

  /** Returns what it would cost to get the holders of a gram that so many blocks have. */
  double costOf(int key, PigeonholeFilter filter, int count) {
    return cache.containsKey(cacheKey(key, filter.blocksAfter)) ? 0 : SEEK + costOfReading(count);
  }

  private double costOfReading(int count) {
    return Math.min(POSTING * count, WORD * words);
  }

  private static Long cacheKey(int key, int blocksAfter) {
    return (long) blocksAfter << 32 | key;
  }

  /**
   * Returns the blocks that hold a filter's gram, or are followed by one that does within the reach
   * of a match.
   */
  long[] holders(int key, PigeonholeFilter filter) throws IOException {
    int blocksAfter = filter.blocksAfter;
    Long cacheKey = cacheKey(key, blocksAfter);
    long[] known = cache.get(cacheKey);
    if (known != null) {
      return known;
    }
    FixedBitSet holders = new FixedBitSet(segment.size());
    for (int stored : GramKeys.storedKeys(key)) {
      addHolders(stored, holders);
    }
    if (blocksAfter > 0) {
      // Where a text goes on in another extent, the blocks that follow are unknown and may hold any
      // gram.
      holders.or(segment.continuedBlocks());
      // A loose match that runs into a sparse block may reach any of the blocks after that.
      if (filter.loose) {
        holders.or(segment.sparseBlocks());
      }
      spreadBack(holders.getBits(), blocksAfter);
    }
    if ((long) cache.size() * words < MAX_CACHED_WORDS) {
      cache.put(cacheKey, holders.getBits());
    }
    return holders.getBits();
  }

  private void addHolders(int key, FixedBitSet holders) throws IOException {
    if (seek(key)) {
      spent += costOfReading(terms.docFreq());
      postings = terms.postings(postings, PostingsEnum.NONE);
      holders.or(postings);
    }
  }

  private void spreadBack(long[] bits, int steps) {
    spent += (double) steps * words;
    for (int step = 0; step < steps; step++) {
      for (int w = 0; w < words; w++) {
        bits[w] |= bits[w] >>> 1 | (w + 1 < words ? bits[w + 1] << 63 : 0);
      }
    }
  }
}
