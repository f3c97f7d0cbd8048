package dev.nearfind.match.form;

import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.LooseText;
import dev.nearfind.text.unicode.WordBoundaries;
import java.util.function.IntUnaryOperator;

/**
 * One window after another in the form that a query compares: as it is, folded, or loose. It maps
 * offsets between that form and the original. It belongs to one thread.
 */
public interface ComparedText {

  /** Returns a window in the compared form. The other methods then refer to this window. */
  Window convert(Window original);

  int toCompared(int original);

  /**
   * Moves sorted spans from the compared form to the original, and leaves them sorted. Where a
   * pattern then has the same span twice, the better match is kept.
   */
  void toOriginal(SpanList spans, IntUnaryOperator patternOfTarget);

  boolean startsWord(int at);

  boolean endsWord(int at);

  /** The text as it is. */
  class Unchanged implements ComparedText {
    private Window window = Window.EMPTY;

    @Override
    public Window convert(Window original) {
      window = original;
      return window;
    }

    @Override
    public int toCompared(int original) {
      return original;
    }

    @Override
    public void toOriginal(SpanList spans, IntUnaryOperator patternOfTarget) {}

    @Override
    public boolean startsWord(int at) {
      return !WordBoundaries.wordBefore(window.text(), at, window.start());
    }

    @Override
    public boolean endsWord(int at) {
      return !WordBoundaries.wordAfter(window.text(), at, window.end());
    }
  }

  /** The text with case or accents folded, in which words have the same edges as before. */
  final class Folded extends Unchanged {
    private final FoldedText folded;

    Folded(FoldedText folded) {
      this.folded = folded;
    }

    @Override
    public Window convert(Window original) {
      folded.fold(original.text(), original.start(), original.end());
      int from = toCompared(original.from());
      return super.convert(
          new Window(folded.bytes(), 0, from, toCompared(original.to()), folded.length()));
    }

    @Override
    public int toCompared(int original) {
      return folded.toFolded(original);
    }

    @Override
    public void toOriginal(SpanList spans, IntUnaryOperator patternOfTarget) {
      for (int i = 0; i < spans.size(); i++) {
        spans.move(i, folded.toOriginal(spans.start(i)), folded.toOriginal(spans.end(i)));
      }
    }
  }

  /** The letters and digits of the text. The edges of its words are those of the original. */
  final class Loose implements ComparedText {
    private final LooseText loose;

    Loose(LooseText loose) {
      this.loose = loose;
    }

    @Override
    public Window convert(Window original) {
      loose.reduce(original.text(), original.start(), original.end());
      int from = toCompared(original.from());
      return new Window(loose.bytes(), 0, from, toCompared(original.to()), loose.length());
    }

    @Override
    public int toCompared(int original) {
      return loose.toReduced(original);
    }

    @Override
    public void toOriginal(SpanList spans, IntUnaryOperator patternOfTarget) {
      // Starts come in order and ends nearly so, and a look-up goes on from the one before it.
      for (int i = 0; i < spans.size(); i++) {
        spans.move(i, loose.startOfCharacter(spans.start(i)), spans.end(i));
      }
      for (int i = 0; i < spans.size(); i++) {
        spans.move(i, spans.start(i), loose.endOfCharacter(spans.end(i) - 1));
      }
      // Several orders of a pattern's words, or parts of one character, can give the same span.
      spans.sort();
      spans.mergeEqualSpans(patternOfTarget);
    }

    @Override
    public boolean startsWord(int at) {
      return loose.startsWord(at);
    }

    @Override
    public boolean endsWord(int at) {
      return loose.endsWord(at);
    }
  }
}
