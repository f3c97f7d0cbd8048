package dev.nearfind.store.read;

import java.io.IOException;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.FixedBitSet;

/**
 * What a filter reads of a Lucene segment, which may belong to our index or to a user's own. Each
 * Lucene document is a block. The sets must not be changed.
 */
public interface SegmentGrams {
  /** Returns the number of Lucene documents, deleted ones included. */
  int size();

  TermsEnum grams() throws IOException;

  /** Returns the terms of {@link IndexSchema#WORD}. Only an index that has those is asked. */
  default TermsEnum words() throws IOException {
    throw new UnsupportedOperationException("this index has no words");
  }

  /** Returns the blocks that a filter may nominate. */
  FixedBitSet searchable() throws IOException;

  /** Returns the blocks whose text goes on in another extent. */
  FixedBitSet continuedBlocks() throws IOException;

  /** Returns the blocks with so few letters and digits that a loose match may span any number. */
  FixedBitSet sparseBlocks() throws IOException;

  /**
   * Returns the searchable blocks whose last line, or else whose text, may go on in the next block.
   * An index that never cuts a text has none.
   */
  default FixedBitSet cutBlocks(boolean withinLine) throws IOException {
    return new FixedBitSet(size());
  }
}
