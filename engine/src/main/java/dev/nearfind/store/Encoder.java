package dev.nearfind.store;

import dev.nearfind.text.TextBuffer;
import dev.nearfind.text.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the numbers and strings of the format's binary values. {@link Decoder} reads them. */
public final class Encoder {
  private final TextBuffer out = new TextBuffer();
  private final byte[] scratch = new byte[10];

  /** Writes seven bits a byte, lowest first, with the high bit set where more follow. */
  public Encoder number(long value) {
    int length = 0;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      scratch[length++] = (byte) (rest | 0x80);
    }
    scratch[length++] = (byte) rest;
    return raw(scratch, 0, length);
  }

  /** Writes 0 for null, or else the length + 1 and the UTF-8. */
  public Encoder string(@Nullable String text) {
    return text == null ? number(0) : bytes(Utf8.encode(text));
  }

  Encoder bytes(byte[] bytes) {
    return number(bytes.length + 1L).raw(bytes, 0, bytes.length);
  }

  Encoder raw(byte[] bytes, int from, int to) {
    out.append(bytes, from, to);
    return this;
  }

  /** Returns what has been written, and starts afresh. */
  public byte[] finish() {
    byte[] value = Arrays.copyOf(out.bytes(), out.length());
    out.clear();
    return value;
  }
}
