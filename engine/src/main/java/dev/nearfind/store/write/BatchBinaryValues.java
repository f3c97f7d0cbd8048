package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The binary values of one field of a batch, with null for a block that has none. */
final class BatchBinaryValues extends BinaryDocValues {
  private final List<@Nullable BytesRef> values;
  private int doc = -1;

  BatchBinaryValues(List<@Nullable BytesRef> values) {
    this.values = values;
  }

  @Override
  public BytesRef binaryValue() {
    return requireNonNull(values.get(doc));
  }

  @Override
  public boolean advanceExact(int target) {
    doc = target;
    return values.get(doc) != null;
  }

  @Override
  public int advance(int target) {
    doc = target;
    while (doc < values.size() && values.get(doc) == null) {
      doc++;
    }
    doc = doc < values.size() ? doc : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public int nextDoc() {
    return advance(doc + 1);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public long cost() {
    return values.size();
  }
}
