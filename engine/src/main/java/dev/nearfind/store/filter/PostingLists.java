package dev.nearfind.store.filter;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.store.format.GramKeys;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.read.SegmentGrams;
import dev.nearfind.util.collect.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The blocks of one segment that hold each gram, and what it has cost to get them. */
final class PostingLists {

  private static final long MAX_CACHED_WORDS = 2 << 20;

  /** About what a cached array takes beside its contents. */
  private static final int WORDS_PER_ENTRY = 10;

  private final SegmentGrams segment;
  private final TermsEnum terms;
  private final BytesRef term = new BytesRef(new byte[IndexSchema.GRAM_BYTES]);
  private final Map<Long, long[]> cache = new HashMap<>();
  private final Map<Integer, int[]> listCache = new HashMap<>();
  private final LongIntHashMap counts = new LongIntHashMap();

  /** For each stored key that was looked up, where its postings are, or null if it has none. */
  private final LongIntHashMap stateOfKey = new LongIntHashMap();

  private final List<@Nullable TermState> states = new ArrayList<>();
  private final int words;
  private @Nullable PostingsEnum postings;
  private @Nullable TermsEnum wordTerms;
  private long cachedWords;
  private double spent;

  PostingLists(SegmentGrams segment) throws IOException {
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
    int count = counts.get(key);
    if (count < 0) {
      count = 0;
      for (int stored : GramKeys.storedKeys(key)) {
        count = Math.max(count, seek(stored) ? terms.docFreq() : 0);
      }
      counts.put(key, count);
    }
    return count;
  }

  private boolean seek(int key) throws IOException {
    spent += Costs.Index.SEEK;
    IndexSchema.putGram(key, term.bytes);
    int known = stateOfKey.get(key);
    if (known >= 0) {
      TermState state = states.get(known);
      if (state != null) {
        terms.seekExact(term, state);
      }
      return state != null;
    }
    boolean found = terms.seekExact(term);
    stateOfKey.put(key, states.size());
    states.add(found ? terms.termState() : null);
    return found;
  }

  /** Returns what it would cost to get the holders of a gram that so many blocks have. */
  double costOf(int key, PigeonholeFilter filter, int count) {
    return cache.containsKey(cacheKey(key, filter.blocksAfter))
        ? 0
        : Costs.Index.SEEK + costOfReading(count);
  }

  private double costOfReading(int count) {
    return Math.min(Costs.Index.POSTING * count, Costs.Index.DENSE_WORD * words);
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
    return spreadAndCache(holders, blocksAfter, filter.loose, cacheKey);
  }

  /** As {@link #holders(int, PigeonholeFilter)}, for a word; null if there are certainly none. */
  long @Nullable [] holders(WordFilter filter, FittingWords fitting) throws IOException {
    int cost = fitting.highestCost(filter.entry(), filter.maxCost());
    if (cost < 0 && filter.blocksAfter() == 0) {
      return null;
    }
    // No gram has a negative key.
    Long cacheKey = ~((long) filter.blocksAfter() << 40 | (long) (cost + 1) << 32 | filter.entry());
    long[] known = cache.get(cacheKey);
    if (known != null) {
      return known;
    }
    wordTerms = wordTerms == null ? segment.words() : wordTerms;
    FixedBitSet holders = new FixedBitSet(segment.size());
    fitting.addHolders(filter.entry(), cost, wordTerms, holders);
    return spreadAndCache(holders, filter.blocksAfter(), /* loose= */ true, cacheKey);
  }

  private long[] spreadAndCache(FixedBitSet holders, int blocksAfter, boolean loose, Long cacheKey)
      throws IOException {
    if (blocksAfter > 0) {
      // Where a text goes on in another extent, the blocks that follow are unknown and may hold any
      // term.
      holders.or(segment.continuedBlocks());
      // A loose match that runs into a sparse block may reach any of the blocks after that.
      if (loose) {
        holders.or(segment.sparseBlocks());
      }
      spreadBack(holders.getBits(), blocksAfter);
    }
    if (reserve(words)) {
      cache.put(cacheKey, holders.getBits());
    }
    return holders.getBits();
  }

  /**
   * Returns the blocks that hold a gram as a list, which for a rare gram is far smaller than a bit
   * set. A block that holds several forms of the gram is listed once for each.
   */
  int[] listedHolders(int key) throws IOException {
    int[] list = listCache.get(key);
    if (list != null) {
      return list;
    }
    list = new int[0];
    for (int stored : GramKeys.storedKeys(key)) {
      if (seek(stored)) {
        spent += costOfReading(terms.docFreq());
        int from = list.length;
        list = Arrays.copyOf(list, from + terms.docFreq());
        postings = terms.postings(postings, PostingsEnum.NONE);
        for (int i = from; i < list.length; i++) {
          list[i] = postings.nextDoc();
        }
      }
    }
    if (reserve(list.length / 2)) {
      listCache.put(key, list);
    }
    return list;
  }

  /** Takes room for an array of so many words in the caches, and returns whether there was any. */
  private boolean reserve(int arrayWords) {
    if (cachedWords >= MAX_CACHED_WORDS) {
      return false;
    }
    cachedWords += arrayWords + WORDS_PER_ENTRY;
    return true;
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
