package dev.nearfind.store.filter;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * A tree of AND and OR over posting lists, which nominates the blocks in which a match may start.
 * Immutable.
 */
interface CandidateFilter {
  /** Returns the candidates in a segment, in a set that the segment's next filter overwrites. */
  BlockSet candidates(SegmentFilter segment) throws IOException;

  /** Sets a bit for each posting list that this may read. */
  void addKeysTo(BitSet keys);

  /** The blocks that every part nominates. There is at least one part. */
  record And(List<CandidateFilter> parts) implements CandidateFilter {
    @Override
    public BlockSet candidates(SegmentFilter segment) throws IOException {
      BlockSet blocks = parts.getFirst().candidates(segment);
      for (int i = 1; i < parts.size() && blocks.size() > 0; i++) {
        long[] soFar = blocks.bits().clone();
        blocks = parts.get(i).candidates(segment);
        blocks.retain(soFar);
      }
      return blocks;
    }

    @Override
    public void addKeysTo(BitSet keys) {
      parts.forEach(part -> part.addKeysTo(keys));
    }
  }

  /**
   * The blocks that a part nominates, and those before them in the same line, or else in the same
   * text.
   */
  record AndEarlier(CandidateFilter part, boolean withinLine) implements CandidateFilter {
    @Override
    public BlockSet candidates(SegmentFilter segment) throws IOException {
      return segment.withEarlierBlocks(part.candidates(segment), withinLine);
    }

    @Override
    public void addKeysTo(BitSet keys) {
      part.addKeysTo(keys);
    }
  }

  /** The blocks that any part nominates. */
  record Or(List<CandidateFilter> parts) implements CandidateFilter {
    @Override
    public BlockSet candidates(SegmentFilter segment) throws IOException {
      long[] union = segment.newBits();
      for (CandidateFilter part : parts) {
        part.candidates(segment).addTo(union);
      }
      return segment.searchableAmong(union);
    }

    @Override
    public void addKeysTo(BitSet keys) {
      parts.forEach(part -> part.addKeysTo(keys));
    }
  }
}
