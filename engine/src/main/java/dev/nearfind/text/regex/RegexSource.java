package dev.nearfind.text.regex;

import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.FoldingClosure;
import org.jspecify.annotations.Nullable;

/** The text of an expression as it is being read, with the flags that are in force there. */
final class RegexSource {
  static final int END = -1;

  /** The letters of the flags. Each stands for the bit of its index. */
  static final String FLAG_LETTERS = "imsUuxR";

  static final int IGNORE_CASE = 1;
  static final int LINE_ANCHORS = 1 << 1;
  static final int DOT_TAKES_ALL = 1 << 2;
  static final int SWAP_GREED = 1 << 3;
  static final int UNICODE = 1 << 4;
  static final int VERBOSE = 1 << 5;
  static final int CRLF = 1 << 6;

  private static final int MAX_DEPTH = 250;

  private final String text;
  private final boolean ignoresAccents;
  private int at;
  private int depth;
  private boolean ignoredCase;

  int flags;

  RegexSource(String text, boolean ignoresCase, boolean ignoresAccents) {
    this.text = text;
    this.ignoresAccents = ignoresAccents;
    flags = LINE_ANCHORS | UNICODE | (ignoresCase ? IGNORE_CASE : 0);
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  /** Returns the next character, or {@link #END}. */
  int peek() {
    return at < text.length() ? text.codePointAt(at) : END;
  }

  /** Returns the next character and passes it, or returns {@link #END}. */
  int take() {
    int c = peek();
    at += c == END ? 0 : Character.charCount(c);
    return c;
  }

  boolean isAt(String next) {
    return text.startsWith(next, at);
  }

  /** Passes a string if it comes next, and returns whether it did. */
  boolean take(String next) {
    boolean found = isAt(next);
    at += found ? next.length() : 0;
    return found;
  }

  /** Passes and returns the text before a character, which it passes too; null if there is none. */
  @Nullable String takeUntil(char closing) {
    int end = text.indexOf(closing, at);
    if (end < 0) {
      return null;
    }
    String taken = text.substring(at, end);
    at = end + 1;
    return taken;
  }

  /** Passes white space and comments, if the flag {@code x} is set. */
  void skipIgnored() {
    while (has(VERBOSE) && (peek() == '#' || NamedClasses.WHITE_SPACE.contains(peek()))) {
      if (take() == '#' && takeUntil('\n') == null) {
        at = text.length();
      }
    }
  }

  /** Notes that a group or a class opens at a position. */
  void enter(int position) {
    if (++depth > MAX_DEPTH) {
      throw error(position, "groups are nested deeper than the limit of 250");
    }
  }

  void leave() {
    depth--;
  }

  /** Returns a set with all the characters that compare equal to its members here. */
  CodePointSet fold(CodePointSet set) {
    ignoredCase |= has(IGNORE_CASE);
    if (has(UNICODE) || !has(IGNORE_CASE)) {
      return FoldingClosure.of(set, Folding.of(has(IGNORE_CASE), ignoresAccents));
    }
    CodePointSet letters = set.intersection(NamedClasses.ASCII_LETTERS);
    CodePointSet bothCases =
        FoldingClosure.of(letters, Folding.CASE).intersection(NamedClasses.ASCII_LETTERS);
    return FoldingClosure.of(set.union(bothCases), Folding.of(false, ignoresAccents));
  }

  /** Returns the widest folding that has been applied. */
  Folding folding() {
    return Folding.of(ignoredCase, ignoresAccents);
  }

  /** Returns the characters outside a set, for a negation at a position. */
  CodePointSet negate(CodePointSet set, int position) {
    if (!has(UNICODE)) {
      throw matchesBytes(position);
    }
    return set.complement();
  }

  RegexSyntaxException matchesBytes(int position) {
    return error(position, "with (?-u) this matches single bytes, which is not supported");
  }

  RegexSyntaxException error(int position, String cause) {
    return new RegexSyntaxException(
        "is refused at character " + (text.codePointCount(0, position) + 1) + ": " + cause);
  }
}
