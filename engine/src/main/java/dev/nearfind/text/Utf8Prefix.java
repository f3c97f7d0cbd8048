package dev.nearfind.text;

import java.util.Arrays;

/**
 * A reusable buffer that holds the start of a text as UTF-8, and encodes more on demand. A lone
 * surrogate takes three bytes, as in {@link Utf8#encode}.
 */
public final class Utf8Prefix {
  private static final int MAX_BYTES_PER_CHAR = 3;

  /** A larger array is not kept for the next text. */
  private static final int MAX_KEPT_BYTES = 64 << 10;

  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private CharSequence text = "";
  private int charsEncoded;
  private byte[] bytes = new byte[0];
  private int length;

  /** Starts on a text, of which nothing is encoded yet. */
  public void reset(CharSequence text) {
    this.text = text;
    charsEncoded = 0;
    length = 0;
    if (bytes.length > MAX_KEPT_BYTES) {
      bytes = new byte[0];
    }
  }

  public boolean isComplete() {
    return charsEncoded == text.length();
  }

  /** Encodes up to so many more chars, and one more if that completes a surrogate pair. */
  public void encode(int chars) {
    CharSequence source = text;
    int at = charsEncoded;
    int end = at + Math.min(chars, source.length() - at);
    int needed = Math.toIntExact(length + MAX_BYTES_PER_CHAR * (end - at + 1L));
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.clamp(needed + needed / 2L, needed, MAX_ARRAY_BYTES));
    }
    byte[] out = bytes;
    int written = length;
    // ASCII has a loop of its own, which the compiler can unroll.
    for (char c; at < end && (c = source.charAt(at)) < 0x80; at++) {
      out[written++] = (byte) c;
    }
    while (at < end) {
      int c = Character.codePointAt(source, at);
      written = Utf8.put(c, out, written);
      at += Character.charCount(c);
    }
    charsEncoded = at;
    length = written;
  }

  /** Returns the array, which is valid until more is encoded. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }
}
