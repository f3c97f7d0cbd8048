package dev.nearfind.store.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the numbers and strings of the format's binary values. {@link ValueDecoder} reads them.
 */
public final class ValueEncoder {
  private final Utf8Buffer out = new Utf8Buffer();
  private final byte[] scratch = new byte[10];

  /** Writes seven bits a byte, lowest first, with the high bit set where more follow. */
  ValueEncoder number(long value) {
    int length = 0;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      scratch[length++] = (byte) (rest | 0x80);
    }
    scratch[length++] = (byte) rest;
    return raw(scratch, 0, length);
  }

  /** Writes 0 for null, or else the length + 1 and the UTF-8. */
  ValueEncoder string(@Nullable String text) {
    return text == null ? number(0) : bytes(Utf8.encode(text));
  }

  ValueEncoder bytes(byte[] bytes) {
    return number(bytes.length + 1L).raw(bytes, 0, bytes.length);
  }

  ValueEncoder raw(byte[] bytes, int from, int to) {
    out.append(bytes, from, to);
    return this;
  }

  /** Returns what has been written, and starts afresh. */
  byte[] finish() {
    byte[] value = Arrays.copyOf(out.bytes(), out.length());
    out.clear();
    return value;
  }
}
