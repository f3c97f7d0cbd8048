package dev.nearfind.lucene;

import org.apache.lucene.index.LeafReaderContext;

/** A source whose text is in a field of the index itself. */
interface IndexedText extends TextSource {
  String field();

  /**
   * Returns whether the text of a segment stays the same for as long as the query cache assumes.
   */
  boolean isCacheable(LeafReaderContext segment);
}
