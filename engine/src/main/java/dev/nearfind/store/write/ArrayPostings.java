package dev.nearfind.store.write;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The posting list of one term, read from a range of an array. */
final class ArrayPostings extends PostingsEnum {
  private final DocNumbers docs;
  private final int end;
  private int next;
  private int doc = -1;

  ArrayPostings(DocNumbers docs, int from, int to) {
    this.docs = docs;
    next = from;
    end = to;
  }

  @Override
  public int nextDoc() {
    doc = next < end ? docs.get(next++) : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public long cost() {
    return (long) end - next;
  }

  @Override
  public int freq() {
    return 1;
  }

  @Override
  public int nextPosition() {
    return -1;
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return null;
  }
}
