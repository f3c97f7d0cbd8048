package dev.nearfind.store.read;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The binary values of one field in one segment, in any order. It belongs to one thread. */
final class BinaryValueReader {
  private final LeafReader reader;
  private final String field;
  private @Nullable BinaryDocValues values;

  BinaryValueReader(LeafReader reader, String field) {
    this.reader = reader;
    this.field = field;
  }

  /** Returns a block's value, which the next call overwrites. */
  BytesRef of(int doc) throws IOException {
    BytesRef value = find(doc);
    if (value == null) {
      throw new CorruptIndexException("a block has lost its value for " + field, reader.toString());
    }
    return value;
  }

  /** As {@link #of}, or null if the block has no value. */
  @Nullable BytesRef find(int doc) throws IOException {
    if (values == null || values.docID() > doc) {
      values = DocValues.getBinary(reader, field); // Lucene's iterators only go forwards.
    }
    return values.advanceExact(doc) ? values.binaryValue() : null;
  }
}
