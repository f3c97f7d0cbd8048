package dev.nearfind;

/** What a search has done so far. Not for users to implement. */
public interface Work {
  /** Returns the number of blocks in the index; 0 for a scan. */
  long blocks();

  /** Returns the number of blocks that the index nominated as candidates; 0 for a scan. */
  long blocksNominated();

  /** Returns the number of blocks whose text was read, neighbours included; 0 for a scan. */
  long blocksRead();

  /** Returns the number of bytes of text that were searched. */
  long bytesSearched();

  /** Returns how often the exact matcher found a pattern or a piece of one. */
  long pieceHits();

  /** Returns the number of stretches of text in which errors were counted. */
  long verifications();
}
