package dev.nearfind.lucene;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/**
 * Gives the position of the token at an offset in a document's field. Lucene merges the matches of
 * several clauses by position, and a highlighter drops those that come out of order.
 */
final class TokenPositions {
  private final LeafReader segment;
  private final String field;
  private final int doc;
  private final List<String> values;

  /** The position of each token, by its end offset. It is worked out on first use. */
  private @Nullable NavigableMap<Integer, Integer> byEnd;

  TokenPositions(LeafReader segment, String field, int doc, List<String> values) {
    this.segment = segment;
    this.field = field;
    this.doc = doc;
    this.values = values;
  }

  /** Returns the position of the first token that ends after an offset. */
  int at(int offset) {
    if (byEnd == null) {
      byEnd = findTokens(String.join("\n", values));
    }
    Map.Entry<Integer, Integer> token = byEnd.higherEntry(offset);
    return token != null
        ? token.getValue()
        : byEnd.isEmpty() ? 0 : byEnd.lastEntry().getValue() + 1;
  }

  private NavigableMap<Integer, Integer> findTokens(String text) {
    try {
      NavigableMap<Integer, Integer> indexed = indexedTokens(/* maxTerms= */ 4L * text.length());
      return indexed != null ? indexed : standardTokens(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads the tokens from the postings, or returns null if those have no offsets or too many terms.
   * A highlighter that analyses the text, or uses term vectors, shows only this document's terms.
   */
  private @Nullable NavigableMap<Integer, Integer> indexedTokens(long maxTerms) throws IOException {
    Terms terms = segment.terms(field);
    if (terms == null || !terms.hasOffsets() || terms.size() > maxTerms) {
      return null;
    }
    NavigableMap<Integer, Integer> tokens = new TreeMap<>();
    TermsEnum each = terms.iterator();
    PostingsEnum postings = null;
    for (long seen = 0; each.next() != null; seen++) {
      if (seen > maxTerms) {
        return null;
      }
      postings = each.postings(postings, PostingsEnum.OFFSETS);
      for (int left = postings.advance(doc) == doc ? postings.freq() : 0; left > 0; left--) {
        int position = postings.nextPosition();
        tokens.merge(postings.endOffset(), position, Math::min);
      }
    }
    return tokens;
  }

  /** Counts words as most analyzers do. */
  private static NavigableMap<Integer, Integer> standardTokens(String text) throws IOException {
    NavigableMap<Integer, Integer> tokens = new TreeMap<>();
    try (Tokenizer words = new StandardTokenizer()) {
      OffsetAttribute offsets = words.addAttribute(OffsetAttribute.class);
      words.setReader(new StringReader(text));
      words.reset();
      while (words.incrementToken()) {
        tokens.put(offsets.endOffset(), tokens.size());
      }
      words.end();
    }
    return tokens;
  }
}
