package dev.nearfind.store.filter;

import java.io.IOException;
import java.util.BitSet;

/**
 * The blocks that hold a word which fits an entry of a lexicon.
 *
 * @param blocksAfter how many blocks after the one in which a match starts may hold the word
 */
record WordFilter(Vocabulary vocabulary, int entry, int maxCost, int blocksAfter)
    implements CandidateFilter {
  @Override
  public void narrow(BlockSet blocks, SegmentFilter segment) throws IOException {
    segment.narrow(blocks, this);
  }

  @Override
  public void addKeysTo(BitSet keys) {}
}
