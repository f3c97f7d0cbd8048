package dev.nearfind.filter;

import dev.nearfind.format.BlockLayout;
import dev.nearfind.pattern.Targets;
import dev.nearfind.store.IndexSegment;
import dev.nearfind.verify.CompiledQuery;
import dev.nearfind.verify.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/**
 * Nominates the blocks in which a match of a query could start. Where that would cost more than a
 * small share of searching them all, it nominates them all. Thread-safe.
 */
public final class CandidateFilter {
  /** With more targets than this, looking up their grams costs more than any scan. */
  private static final int MAX_TARGETS = 20_000;

  /** The share of the time of a scan that is spent before asking whether the filter pays off. */
  private static final double TRIAL = 0.1;

  /** What is spent on any segment without a second thought, in nanoseconds. */
  private static final double ALLOWANCE = 200_000;

  /** What a lone candidate costs before its text is searched. */
  private static final double NANOS_TO_FETCH = 2000;

  /** What a block costs in a scan, apart from being searched. */
  private static final double NANOS_TO_COPY = 600;

  /** What one step over a bit set costs for each of its words. */
  private static final double NANOS_A_WORD = 0.7;

  /** The filter that nominates every block. */
  public static final CandidateFilter NONE = new CandidateFilter(List.of(), 0);

  private final List<PigeonholeFilter> chains;
  private final double nanosPerBlock;

  private CandidateFilter(List<PigeonholeFilter> chains, double nanosPerBlock) {
    this.chains = chains;
    this.nanosPerBlock = nanosPerBlock;
  }

  public static CandidateFilter of(CompiledQuery plan, BlockLayout layout) {
    Targets targets = plan.targets();
    if (targets.size() > MAX_TARGETS) {
      return NONE;
    }
    List<PigeonholeFilter> chains = new ArrayList<>();
    for (int target = 0; target < targets.size(); target++) {
      chains.add(new PigeonholeFilter(targets, target, layout));
      if (!chains.getLast().canRuleOut()) {
        return NONE;
      }
    }
    return new CandidateFilter(chains, NANOS_TO_COPY + plan.nanosPerByte() * layout.blockBytes());
  }

  /** Returns the candidates in a segment. Do not change the set. */
  public FixedBitSet nominate(IndexSegment segment, SearchContext context) throws IOException {
    if (chains.isEmpty()) {
      return segment.searchable();
    }
    PostingLists postings = new PostingLists(segment);
    double scan = nanosPerBlock * segment.searchableCount();
    long[] blocks = new long[postings.words()];
    for (int done = 0; done < chains.size(); done++) {
      context.checkpoint();
      PigeonholeFilter chain = chains.get(done);
      postings.spend(NANOS_A_WORD * chain.keys.length * chain.k * postings.words());
      if (postings.spent() > ALLOWANCE + TRIAL * scan
          && !paysOff(done, postings.spent() / scan, (double) count(blocks) / segment.size())) {
        return segment.searchable();
      }
      if (chain.k == 0) {
        addHoldersOfAll(chain, postings, blocks);
      } else {
        long[][] holders = new long[chain.keys.length][];
        for (int gram = 0; gram < holders.length; gram++) {
          holders[gram] = postings.holders(chain.keys[gram], chain.blocksAfter);
        }
        chain.addExplained(holders, blocks);
      }
    }
    long[] searchable = segment.searchable().getBits();
    for (int w = 0; w < blocks.length; w++) {
      blocks[w] &= searchable[w];
    }
    return new FixedBitSet(blocks, segment.size());
  }

  /**
   * Returns whether the chains that are left would cost less than the filter saves, if they go as
   * the first ones have.
   *
   * @param spent the time so far, as a share of that of a scan
   * @param nominated the share of the blocks so far
   */
  private boolean paysOff(int done, double spent, double nominated) {
    double scale = (double) chains.size() / done;
    return done > 0 && spent * (scale - 1) < Math.pow(1 - nominated, scale);
  }

  private static long count(long[] blocks) {
    long count = 0;
    for (long word : blocks) {
      // Most are empty, and the quick compiler is slow at counting bits.
      count += word == 0 ? 0 : Long.bitCount(word);
    }
    return count;
  }

  /**
   * Intersects rarest first, and stops when the next gram costs more than the blocks it could save.
   */
  private void addHoldersOfAll(PigeonholeFilter chain, PostingLists postings, long[] blocks)
      throws IOException {
    long[] byCount = new long[chain.keys.length];
    for (int gram = 0; gram < byCount.length; gram++) {
      int count = postings.count(chain.keys[gram]);
      if (count == 0 && chain.blocksAfter == 0) {
        return;
      }
      byCount[gram] = (long) count << 32 | chain.keys[gram];
    }
    Arrays.sort(byCount);
    long[] common = postings.holders((int) byCount[0], chain.blocksAfter).clone();
    for (int gram = 1; gram < byCount.length; gram++) {
      int key = (int) byCount[gram];
      double cost =
          NANOS_A_WORD * common.length
              + postings.costOf(key, chain.blocksAfter, (int) (byCount[gram] >> 32));
      if (count(common) * (NANOS_TO_FETCH + nanosPerBlock) < cost) {
        break;
      }
      long[] holders = postings.holders(key, chain.blocksAfter);
      for (int w = 0; w < common.length; w++) {
        common[w] &= holders[w];
      }
      postings.spend(NANOS_A_WORD * common.length);
    }
    for (int w = 0; w < common.length; w++) {
      blocks[w] |= common[w];
    }
  }
}
