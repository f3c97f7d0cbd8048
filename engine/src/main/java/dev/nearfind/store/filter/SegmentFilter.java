package dev.nearfind.store.filter;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.read.SegmentGrams;
import dev.nearfind.util.collect.IntList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Asks one segment of the index in which blocks a target's matches could start. Targets that share
 * a gram share its posting list. It belongs to one thread.
 */
final class SegmentFilter {

  /** A target with more grams than this is judged by its rarest ones. */
  private static final int MAX_GRAMS_USED_WHOLE = 48;

  /** With more grams times errors than this, combining their bit sets costs more than the text. */
  private static final long MAX_STEPS = 100_000;

  /** A posting list is short if it has at most one in so many blocks of the segment. */
  private static final long BLOCKS_PER_SHORT_LIST = 64;

  private final SegmentGrams segment;
  private final PostingLists postings;
  private final double nanosPerCandidate;
  private final PigeonholeFilter.Rows rows = new PigeonholeFilter.Rows();
  private final long[] explained;
  private final long[] searchable;
  private final int searchableCount;
  private final BlockSet result;
  private final Deque<BlockSet> idleSets = new ArrayDeque<>();
  private final SearchContext context;
  private @Nullable FittingWords fittingWords;
  private double bitSetNanos;

  /** The blocks whose text goes on in another extent, listed when they are first needed. */
  private @Nullable IntList continued;

  SegmentFilter(SegmentGrams segment, BlockLayout layout, SearchContext context)
      throws IOException {
    this(
        segment,
        Costs.Index.FETCH + Costs.Index.COPY + Costs.Index.CANDIDATE_BYTE * layout.blockBytes(),
        context);
  }

  SegmentFilter(SegmentGrams segment, double nanosPerCandidate, SearchContext context)
      throws IOException {
    this.context = context;
    this.segment = segment;
    postings = new PostingLists(segment);
    this.nanosPerCandidate = nanosPerCandidate;
    explained = new long[postings.words()];
    searchable = segment.searchable().getBits();
    searchableCount = segment.searchable().cardinality();
    result = new BlockSet(searchable, searchableCount);
  }

  /** Returns the estimated time so far for reading posting lists, which targets can share. */
  double postingNanos() {
    return postings.spent();
  }

  /** Returns the estimated time so far for combining posting lists. */
  double bitSetNanos() {
    return bitSetNanos;
  }

  /** Returns all blocks that can be searched, in a set that the next call overwrites. */
  BlockSet allBlocks() {
    result.setToAll();
    return result;
  }

  /** Lends a set that has all blocks that can be searched. */
  BlockSet borrowSet() {
    BlockSet set = idleSets.isEmpty() ? new BlockSet(searchable, searchableCount) : idleSets.pop();
    set.setToAll();
    return set;
  }

  void giveBack(BlockSet set) {
    idleSets.push(set);
  }

  /**
   * The filter must have enough grams to {@linkplain PigeonholeFilter#canRuleOut rule blocks out}.
   */
  void narrow(BlockSet blocks, PigeonholeFilter filter) throws IOException {
    context.checkpoint();
    if (filter.k == 0) {
      intersect(blocks, filter);
    } else {
      explain(filter.keys.length > MAX_GRAMS_USED_WHOLE ? rarestGrams(filter) : filter);
      bitSetNanos += 2 * Costs.Index.BIT_SET_WORD * explained.length;
      blocks.retain(explained);
    }
  }

  void narrow(BlockSet blocks, WordFilter filter) throws IOException {
    if (fittingWords == null) {
      fittingWords = filter.vocabulary().in(segment, context);
    }
    long[] holders = postings.holders(filter, fittingWords);
    if (holders == null) {
      blocks.clear();
    } else {
      keep(blocks, holders);
    }
  }

  /**
   * Adds to some candidates the blocks before them in the same line or text. Where that goes on in
   * another extent, what follows is unknown and counts as a candidate.
   */
  void addEarlierBlocks(BlockSet candidates, boolean withinLine) throws IOException {
    FixedBitSet cut = segment.cutBlocks(withinLine);
    if (continued == null) {
      continued = new IntList();
      BitSetIterator blocks = new BitSetIterator(segment.continuedBlocks(), 0);
      for (int block; (block = blocks.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        continued.add(block);
      }
    }
    for (int i = 0; i < continued.size(); i++) {
      if (cut.get(continued.get(i))) {
        candidates.add(continued.get(i));
      }
    }
    candidates.extendBackwards(cut.getBits());
    bitSetNanos += Costs.Index.BIT_SET_WORD * (continued.size() + candidates.usedWords());
  }

  private PigeonholeFilter rarestGrams(PigeonholeFilter filter) throws IOException {
    double[] shares = new double[filter.keys.length];
    for (int gram = 0; gram < shares.length; gram++) {
      double share = (double) postings.count(filter.keys[gram]) / segment.size();
      shares[gram] = Math.min(1, share * (1 + filter.blocksAfter));
    }
    return filter.withRarestGrams(shares);
  }

  private void explain(PigeonholeFilter filter) throws IOException {
    if ((long) filter.keys.length * filter.k > MAX_STEPS) {
      Arrays.fill(explained, -1L);
      return;
    }
    long[][] holders = new long[filter.keys.length][];
    for (int gram = 0; gram < holders.length; gram++) {
      holders[gram] = postings.holders(filter.keys[gram], filter);
    }
    filter.findExplained(holders, rows, explained);
    bitSetNanos += Costs.Index.BIT_SET_WORD * holders.length * filter.k * explained.length;
  }

  /**
   * Intersects the posting lists of an exact target, and stops when the next costs more than the
   * blocks it can save. Short lists are read as soon as they are found, since a few of them often
   * leave nothing and spare the other look-ups. The rest follow, rarest first.
   */
  private void intersect(BlockSet blocks, PigeonholeFilter filter) throws IOException {
    long[] byCount = new long[filter.keys.length];
    int deferred = 0;
    for (int key : filter.keysLongestFirst()) {
      int count = postings.count(key);
      if (count == 0 && filter.blocksAfter == 0) {
        blocks.clear();
        return;
      }
      if (count * BLOCKS_PER_SHORT_LIST > segment.size()) {
        byCount[deferred++] = (long) count << 32 | key;
        continue;
      }
      if (filter.blocksAfter == 0) {
        keep(blocks, postings.listedHolders(key));
      } else {
        keep(blocks, postings.holders(key, filter));
      }

      if (blocks.size() == 0) {
        return;
      }
    }
    Arrays.sort(byCount, 0, deferred);
    for (int gram = 0; gram < deferred; gram++) {
      int key = (int) byCount[gram];
      double cost =
          Costs.Index.BIT_SET_WORD * blocks.usedWords()
              + postings.costOf(key, filter, (int) (byCount[gram] >> 32));
      if (!blocks.isAll() && blocks.size() * nanosPerCandidate <= cost) {
        break;
      }
      keep(blocks, postings.holders(key, filter));
    }
  }

  private void keep(BlockSet blocks, int[] holders) {
    bitSetNanos += Costs.Index.BIT_SET_WORD * holders.length;
    blocks.retain(holders);
  }

  private void keep(BlockSet blocks, long[] holders) {
    bitSetNanos += Costs.Index.BIT_SET_WORD * blocks.usedWords();
    blocks.retain(holders);
  }
}
