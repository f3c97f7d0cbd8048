package dev.nearfind.store.filter;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * A tree of AND and OR over posting lists, which nominates the blocks in which a match may start.
 * Immutable.
 */
interface CandidateFilter {
  /**
   * Takes blocks that this does not nominate out of a set. It may leave a few that cost less to
   * read.
   */
  void narrow(BlockSet blocks, SegmentFilter segment) throws IOException;

  /** Sets a bit for each posting list of grams that this may read. */
  void addKeysTo(BitSet keys);

  /** Returns the candidates in a segment, in a set that the segment's next filter overwrites. */
  default BlockSet candidates(SegmentFilter segment) throws IOException {
    BlockSet blocks = segment.allBlocks();
    narrow(blocks, segment);
    return blocks;
  }

  /** The blocks that every part nominates. */
  record And(List<CandidateFilter> parts) implements CandidateFilter {
    @Override
    public void narrow(BlockSet blocks, SegmentFilter segment) throws IOException {
      for (int i = 0; i < parts.size() && blocks.size() > 0; i++) {
        parts.get(i).narrow(blocks, segment);
      }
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
    public void narrow(BlockSet blocks, SegmentFilter segment) throws IOException {
      BlockSet own = segment.borrowSet();
      part.narrow(own, segment);
      segment.addEarlierBlocks(own, withinLine);
      blocks.retain(own);
      segment.giveBack(own);
    }

    @Override
    public void addKeysTo(BitSet keys) {
      part.addKeysTo(keys);
    }
  }

  /** The blocks that any part nominates. */
  record Or(List<CandidateFilter> parts) implements CandidateFilter {
    @Override
    public void narrow(BlockSet blocks, SegmentFilter segment) throws IOException {
      BlockSet union = segment.borrowSet();
      BlockSet own = segment.borrowSet();
      union.clear();
      for (int i = 0; i < parts.size() && union.size() < blocks.size(); i++) {
        own.setTo(blocks);
        parts.get(i).narrow(own, segment);
        union.addAll(own);
      }
      blocks.setTo(union);
      segment.giveBack(own);
      segment.giveBack(union);
    }

    @Override
    public void addKeysTo(BitSet keys) {
      parts.forEach(part -> part.addKeysTo(keys));
    }
  }
}
