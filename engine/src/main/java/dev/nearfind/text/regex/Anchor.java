package dev.nearfind.text.regex;

/**
 * A test of a place in the text, such as {@code ^} or {@code \b}, which takes no character.
 *
 * @param variant for the edges of a line, whether CR ends one too; for those of a word, whether
 *     only ASCII counts
 */
public record Anchor(Anchor.Kind kind, boolean variant) {
  /** What is tested. */
  public enum Kind {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NO_WORD_EDGE,
    WORD_START,
    WORD_END,
    NO_WORD_BEFORE,
    NO_WORD_AFTER
  }

  public boolean testsText() {
    return kind == Kind.TEXT_START || kind == Kind.TEXT_END;
  }

  public boolean testsLines() {
    return kind == Kind.LINE_START || kind == Kind.LINE_END;
  }

  public boolean holds(Neighbour before, Neighbour after) {
    return switch (kind) {
      case TEXT_START -> before == Neighbour.EDGE;
      case TEXT_END -> after == Neighbour.EDGE;
      case LINE_START -> endsLine(before) && !splitsCrLf(before, after);
      case LINE_END -> endsLine(after) && !splitsCrLf(before, after);
      case WORD_EDGE -> isWord(before) != isWord(after);
      case NO_WORD_EDGE -> isWord(before) == isWord(after);
      case WORD_START -> !isWord(before) && isWord(after);
      case WORD_END -> isWord(before) && !isWord(after);
      case NO_WORD_BEFORE -> !isWord(before);
      case NO_WORD_AFTER -> !isWord(after);
    };
  }

  private boolean endsLine(Neighbour neighbour) {
    return neighbour == Neighbour.EDGE
        || neighbour == Neighbour.LINE_FEED
        || (variant && neighbour == Neighbour.CARRIAGE_RETURN);
  }

  private boolean splitsCrLf(Neighbour before, Neighbour after) {
    return variant && before == Neighbour.CARRIAGE_RETURN && after == Neighbour.LINE_FEED;
  }

  private boolean isWord(Neighbour neighbour) {
    return variant ? neighbour == Neighbour.ASCII_WORD : neighbour.isWord();
  }
}
