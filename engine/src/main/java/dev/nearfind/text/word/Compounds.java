package dev.nearfind.text.word;

import dev.nearfind.text.Utf8;

/**
 * Finds the words that are written as two or three {@link Tokens}, such as {@code McCoy}, {@code
 * O'Neil}, {@code Kwai-wah}, a word that is hyphenated at the end of a line, and OCR's {@code
 * Sm|th} and {@code J0hn}. It is part of index format 3, and belongs to one thread.
 */
public final class Compounds {
  private static final int MAX_PARTS = 3;

  /** OCR may read a doubled letter as two digits. */
  private static final int MAX_DIGITS = 2;

  /** The most white space after a hyphen: a line break and an indent. */
  private static final int MAX_WRAP_BYTES = 80;

  private static final String HYPHENS = "-\u00AD\u2010\u2011\u00AC\u2E17";
  private static final String APOSTROPHES = "'`\u00B4\u2018\u2019\u02BB\u02BC";

  /** What OCR may make of a letter, or of a speck within a word. */
  private static final String MISREAD_LETTERS = "|!/\\[]{}().,:;$&@\u00A1\u00A3\u00A7\u20AC";

  private static final String INVISIBLE = "\u200B\u200C\u200D\u2060\uFEFF";

  /** Receives compounds. */
  public interface Sink {
    /** Takes the compound from one token up to another. Its loose form starts at index 0. */
    void acceptCompound(int first, int end, byte[] loose, int length);
  }

  private final byte[] loose =
      new byte[Tokens.MAX_WORD_LETTERS * Utf8.MAX_CHARACTER_BYTES + 2 * Long.BYTES];

  /** Gives every compound to a sink, in the order of their first tokens. */
  public void find(Tokens tokens, Sink sink) {
    byte[] text = tokens.text();
    for (int first = 0; first < tokens.size() - 1; first++) {
      byte after = text[tokens.end(first)];
      if (after != ' ' && after != '_' && tokens.isWord(first)) {
        findFrom(tokens, first, sink);
      }
    }
  }

  private void findFrom(Tokens tokens, int first, Sink sink) {
    int length = 0;
    for (int parts = 1, last = first; parts < MAX_PARTS; parts++) {
      int next = nextPart(tokens, last, tokens.isSmall(first));
      if (next < 0) {
        return;
      }
      length = append(tokens, parts == 1 ? first : last + 1, next + 1, length);
      if (length < 0) {
        return;
      }
      sink.acceptCompound(first, next + 1, loose, length);
      last = next;
    }
  }

  /**
   * Adds the loose forms from one token up to another, and returns the new length, or -1 if the
   * word gets too long.
   */
  private int append(Tokens tokens, int token, int end, int length) {
    int added = tokens.looseStart(end) - tokens.looseStart(token);
    if (length + added > loose.length - 2 * Long.BYTES) {
      return -1;
    }
    System.arraycopy(tokens.loose(), tokens.looseStart(token), loose, length, added);
    return Tokens.isTooLong(loose, 0, length + added) ? -1 : length + added;
  }

  /** Returns the token that continues the word of another, or -1. */
  private static int nextPart(Tokens tokens, int token, boolean startsSmall) {
    int next = token + 1;
    if (next == tokens.size()) {
      return -1;
    }
    int from = tokens.end(token);
    int to = tokens.start(next);
    if (!tokens.isWord(next)) {
      boolean digitForLetter =
          !startsSmall
              && from == to
              && tokens.isNumber(next)
              && next + 1 < tokens.size()
              && tokens.start(next + 1) == tokens.end(next)
              && tokens.end(next) - to <= MAX_DIGITS
              && tokens.isWord(next + 1);
      return digitForLetter ? next + 1 : -1;
    }
    if (from == to) {
      return next;
    }
    int c = tokens.characterAt(from, to);
    int rest = from + Utf8.length(c);
    if (isHyphen(c)) {
      return isWrap(tokens.text(), rest, to) ? next : -1;
    }
    boolean symbolForLetter =
        !startsSmall && tokens.isSmall(next) && MISREAD_LETTERS.indexOf(c) >= 0;
    return rest == to && (symbolForLetter || isWithinWords(c)) ? next : -1;
  }

  private static boolean isWrap(byte[] text, int from, int to) {
    int at = from;
    while (at < to
        && (text[at] == ' ' || text[at] == '\n' || text[at] == '\t' || text[at] == '\r')) {
      at++;
    }
    return at == to && to - from <= MAX_WRAP_BYTES;
  }

  public static boolean isHyphen(int c) {
    return c == '-' || (c >= 0x80 && HYPHENS.indexOf(c) >= 0);
  }

  /** Returns whether a character is an apostrophe or invisible, and so does not end a word. */
  public static boolean isWithinWords(int c) {
    return c == '\'' || (c >= '`' && (APOSTROPHES.indexOf(c) >= 0 || INVISIBLE.indexOf(c) >= 0));
  }

  public static boolean isSpace(int c) {
    return c <= ' ' || c == 0x85 || (c >= 0x80 && Character.isSpaceChar(c));
  }
}
