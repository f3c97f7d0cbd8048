package dev.nearfind.opensearch;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeSource;
import org.jspecify.annotations.Nullable;

/** Adds a token for each match to the tokens of another analyzer. It belongs to one thread. */
final class MatchAnalyzer extends AnalyzerWrapper {
  /** No text gives this term, since the highlighter separates values with its first character. */
  static final String MATCH_TERM = "\0nearfind";

  record Span(int start, int end) {}

  private final Analyzer wrapped;
  private final String matchedField;

  /** The matches that have no token yet, at offsets in the document's values joined by one char. */
  private final Queue<Span> matches = new PriorityQueue<>(Comparator.comparingInt(Span::start));

  // Where the value that is being analysed starts and ends.
  private int valueStart;
  private int valueEnd;

  MatchAnalyzer(Analyzer wrapped, String matchedField) {
    super(PER_FIELD_REUSE_STRATEGY);
    this.wrapped = wrapped;
    this.matchedField = matchedField;
  }

  /** Takes the matches of the document whose values are analysed next, in order. */
  void startDocument(List<Span> spans) {
    matches.clear();
    matches.addAll(spans);
    valueEnd = -1;
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String field) {
    return wrapped;
  }

  /** Measures each value, before any character filter changes it. */
  @Override
  protected Reader wrapReader(String field, Reader reader) {
    if (!field.equals(matchedField)) {
      return reader;
    }
    StringWriter copy = new StringWriter();
    try {
      reader.transferTo(copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = copy.toString();
    valueStart = valueEnd + 1;
    valueEnd = valueStart + text.length();
    return new StringReader(text);
  }

  @Override
  protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents components) {
    return !field.equals(matchedField)
        ? components
        : new TokenStreamComponents(
            components.getSource(), new MatchTokens(components.getTokenStream()));
  }

  /** Merges the matches into the tokens, in the order of their starts. */
  private final class MatchTokens extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);

    /** The input's next token and its start, which is the largest int at the end of the input. */
    private AttributeSource.@Nullable State waiting;

    private int waitingStart;

    private boolean isFirst;

    MatchTokens(TokenStream input) {
      super(input);
    }

    @Override
    public void reset() throws IOException {
      super.reset();

      isFirst = true;
      readAhead();
    }

    private void readAhead() throws IOException {
      waiting = input.incrementToken() ? captureState() : null;
      waitingStart = waiting != null ? offsets.startOffset() : Integer.MAX_VALUE;
    }

    @Override
    public boolean incrementToken() throws IOException {
      Span match = matches.peek();
      if (match != null && match.start() <= valueEnd && match.start() - valueStart < waitingStart) {
        matches.remove();
        clearAttributes();
        term.append(MATCH_TERM);
        offsets.setOffset(match.start() - valueStart, match.end() - valueStart);
        // A match takes no position of its own, which would break up the phrases of other clauses.
        increment.setPositionIncrement(isFirst ? 1 : 0);
      } else if (waiting != null) {
        AttributeSource.State token = waiting;
        restoreState(token);
        readAhead();
        restoreState(token);
      } else {
        return false;
      }
      isFirst = false;
      return true;
    }
  }
}
