package dev.nearfind.lucene;

import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.store.filter.WholeTextFilter;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The first phase of a query: the documents that the grams cannot rule out. Thread-safe. */
final class Candidates {
  // Rough costs of unpacking a stored text and verifying it. A document's distinct grams stand for
  // its length, which the index does not hold.
  private static final double NANOS_PER_DOCUMENT = 5_000;
  private static final double NANOS_PER_GRAM = 3;

  /** The filter may always take this long, since the costs above say little of a few documents. */
  private static final double MIN_NANOS = 1e6;

  private final String gramField;
  private final CompiledPatterns patterns;

  /** Built on first use, because a very long list never has one. */
  private @Nullable WholeTextFilter filter;

  Candidates(String gramField, CompiledPatterns patterns) {
    this.gramField = gramField;
    this.patterns = patterns;
  }

  /** Returns the documents that have grams, or null if none has. */
  @Nullable PostingsEnum documentsWithGrams(LeafReader segment) throws IOException {
    return segment.postings(new Term(gramField, WholeTextFilter.marker()), PostingsEnum.NONE);
  }

  /**
   * Returns the candidates of a segment. These are all its documents if the filter would cost more
   * than verifying the {@code leadCost} documents that the other clauses let through.
   */
  DocIdSetIterator in(LeafReader segment, long leadCost, BooleanSupplier stop) throws IOException {
    int size = segment.maxDoc();
    Terms grams = segment.terms(gramField);
    PostingsEnum marked = documentsWithGrams(segment);
    if (grams == null || marked == null) {
      return DocIdSetIterator.all(size);
    }
    double nanosEach = nanosToVerify(grams);
    double maxNanos = Math.max(MIN_NANOS, nanosEach * Math.min(leadCost, size));
    if (!WholeTextFilter.couldCostLess(patterns.targets(), maxNanos)) {
      return DocIdSetIterator.all(size);
    }
    FixedBitSet withGrams = new FixedBitSet(size);
    if (segment.docFreq(new Term(gramField, WholeTextFilter.marker())) == size) {
      withGrams.set(0, size);
    } else {
      withGrams.or(marked);
    }
    FixedBitSet nominated = filter().candidates(grams, withGrams, nanosEach, maxNanos, stop);
    if (nominated == null) {
      return DocIdSetIterator.all(size);
    }
    // Nothing is known of the documents that were indexed with no grams.
    withGrams.flip(0, size);
    nominated.or(withGrams);
    return new BitSetIterator(nominated, nominated.cardinality());
  }

  private static double nanosToVerify(Terms grams) throws IOException {
    return NANOS_PER_DOCUMENT
        + NANOS_PER_GRAM * grams.getSumDocFreq() / Math.max(1, grams.getDocCount());
  }

  private synchronized WholeTextFilter filter() {
    if (filter == null) {
      filter = new WholeTextFilter(patterns);
    }
    return filter;
  }
}
