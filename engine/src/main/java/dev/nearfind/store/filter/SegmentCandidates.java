package dev.nearfind.store.filter;

import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;

/**
 * The blocks of one segment that are to be searched, and for what. Its sets must not be changed.
 *
 * @param all every such block
 * @param shared the blocks that are searched for the targets of {@link IndexPlan#sharedPlan}
 * @param pairs the sorted values {@code block << 32 | target}, for the targets outside the shared
 *     pass
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record SegmentCandidates(FixedBitSet all, FixedBitSet shared, long[] pairs) {
  SegmentCandidates(FixedBitSet shared) {
    this(shared, shared, new long[0]);
  }

  /** Returns the index of the first pair of a block, or of any later block. */
  public int firstPair(int block) {
    int found = Arrays.binarySearch(pairs, (long) block << 32);
    return found >= 0 ? found : -found - 1;
  }
}
