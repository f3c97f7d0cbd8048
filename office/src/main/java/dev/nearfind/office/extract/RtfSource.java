package dev.nearfind.office.extract;

import com.rtfparserkit.parser.IRtfSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Feeds RTF to the tokenizer of RTF Parser Kit, and inserts braces to work around its limits.
 *
 * <p>The tokenizer fails on a closing brace too many, so spare groups are opened first. It holds
 * text back until the next brace or control word, so an empty group is inserted into long runs,
 * such as pictures, and at the end. It also fails on a parameter that does not fit an int, and
 * takes a letter beyond ASCII for part of a control word, so both are mended on the way.
 */
final class RtfSource implements IRtfSource {
  static final int SPARE_GROUPS = 100;

  /** Far longer than a control word, so that no group is inserted into one. */
  private static final int MAX_RUN_BYTES = 4096;

  private static final int MAX_PARAMETER_DIGITS = 9;
  private static final int NONE = -2;

  private final InputStream in;
  private String inserted = "{".repeat(SPARE_GROUPS);
  private int insertedOffset;
  private int pushedBack = NONE;
  private int bytesSinceBackslash;
  private boolean inputEnded;

  /** Whether the last byte was a backslash that starts a control word, or a letter of the word. */
  private boolean inControlWord;

  /**
   * How many digits of a parameter have been read, or -1 outside a control word and its parameter.
   */
  private int parameterDigits = -1;

  RtfSource(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  boolean inputEnded() {
    return inputEnded;
  }

  @Override
  public int read() throws IOException {
    if (pushedBack != NONE) {
      int c = pushedBack;
      pushedBack = NONE;
      return c;
    } else if (insertedOffset < inserted.length()) {
      return inserted.charAt(insertedOffset++);
    } else if (inputEnded) {
      return -1;
    }
    int c = in.read();
    while (parameterDigits == MAX_PARAMETER_DIGITS && isDigit(c)) {
      c = in.read();
    }
    boolean needsDelimiter = inControlWord && bytesSinceBackslash > 0 && c >= 0x80;
    trackControlWord(c);
    inputEnded = c < 0;
    bytesSinceBackslash = c == '\\' ? 0 : bytesSinceBackslash + 1;
    if (inputEnded || bytesSinceBackslash % MAX_RUN_BYTES == MAX_RUN_BYTES - 1) {
      inserted = "{}";
      insertedOffset = 0;
    }
    if (needsDelimiter) {
      inserted = String.valueOf((char) c);
      insertedOffset = 0;
      return ' ';
    }
    return inputEnded ? read() : c;
  }

  private void trackControlWord(int c) {
    boolean afterBackslash = inControlWord && bytesSinceBackslash == 0;
    if (c == '\\' && !afterBackslash) {
      inControlWord = true;
      parameterDigits = 0;
    } else if (!inControlWord || c >= 0x80 || !Character.isLetter(c)) {
      boolean inParameter =
          parameterDigits >= 0 && !afterBackslash && (isDigit(c) || (inControlWord && c == '-'));
      parameterDigits = inParameter ? parameterDigits + (isDigit(c) ? 1 : 0) : -1;
      inControlWord = false;
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  @Override
  public void unread(int c) {
    pushedBack = c;
  }

  @Override
  public int read(byte[] binary) throws IOException {
    return in.readNBytes(binary, 0, binary.length);
  }
}
