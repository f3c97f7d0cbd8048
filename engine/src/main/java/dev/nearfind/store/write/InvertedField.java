package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;

import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The postings of one field of a batch: terms in order, each with its blocks in order. */
final class InvertedField extends Terms {
  private final IntFunction<BytesRef> termAt;

  /** The blocks of the i-th term are {@code docs[starts[i]]} up to {@code docs[starts[i + 1]]}. */
  private final int[] starts;

  private final DocNumbers docs;

  InvertedField(IntFunction<BytesRef> termAt, int[] starts, DocNumbers docs) {
    this.termAt = termAt;
    this.starts = starts;
    this.docs = docs;
  }

  static InvertedField ofTags(Map<BytesRef, IntList> tags, int docCount) {
    List<BytesRef> terms = new ArrayList<>(tags.keySet());
    Collections.sort(terms);
    IntList starts = new IntList();
    IntList docs = new IntList();
    for (BytesRef term : terms) {
      IntList tagged = requireNonNull(tags.get(term));
      starts.add(docs.size());
      for (int i = 0; i < tagged.size(); i++) {
        docs.add(tagged.get(i));
      }
    }
    starts.add(docs.size());
    DocNumbers numbers = new DocNumbers(docs.size(), docCount);
    for (int i = 0; i < docs.size(); i++) {
      numbers.set(i, docs.get(i));
    }
    return new InvertedField(terms::get, starts.toArray(), numbers);
  }

  @Override
  public TermsEnum iterator() {
    return new SequentialTermsEnum();
  }

  @Override
  public long size() {
    return starts.length - 1L;
  }

  @Override
  public long getSumTotalTermFreq() {
    return docs.length();
  }

  @Override
  public long getSumDocFreq() {
    return docs.length();
  }

  @Override
  public int getDocCount() {
    return (int) IntStream.range(0, docs.length()).map(docs::get).distinct().count();
  }

  @Override
  public boolean hasFreqs() {
    return false;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return false;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }

  /** Lucene copies a segment from first term to last, and never seeks. */
  private final class SequentialTermsEnum extends BaseTermsEnum {
    private int index = -1;

    @Override
    public @Nullable BytesRef next() {
      return ++index < size() ? term() : null;
    }

    @Override
    public BytesRef term() {
      return termAt.apply(index);
    }

    @Override
    public long ord() {
      return index;
    }

    @Override
    public int docFreq() {
      return starts[index + 1] - starts[index];
    }

    @Override
    public long totalTermFreq() {
      return docFreq();
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
      return new ArrayPostings(docs, starts[index], starts[index + 1]);
    }

    @Override
    public SeekStatus seekCeil(BytesRef text) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void seekExact(long ord) {
      throw new UnsupportedOperationException();
    }

    @Override
    public ImpactsEnum impacts(int flags) {
      throw new UnsupportedOperationException();
    }
  }
}
