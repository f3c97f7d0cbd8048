package dev.nearfind.store.format;

import static java.util.Objects.requireNonNull;

import dev.nearfind.text.Utf8;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ValueEncoder} wrote. A value that is cut short is an unchecked exception. */
final class ValueDecoder {
  private final byte[] bytes;
  private final int end;
  private int at;

  ValueDecoder(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    at = from;
    end = to;
  }

  long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte b = bytes[Objects.checkIndex(at++, end)];
      value |= (b & 0x7FL) << shift;
      if (b >= 0) {
        return value;
      }
    }
  }

  int intNumber() {
    return Math.toIntExact(number());
  }

  @Nullable String optionalString() {
    int length = intNumber() - 1;
    return length < 0 ? null : Utf8.decode(bytes, skip(length), at);
  }

  String string() {
    return requireNonNull(optionalString());
  }

  byte[] bytes() {
    return Arrays.copyOfRange(bytes, skip(intNumber() - 1), at);
  }

  boolean hasMore() {
    return at < end;
  }

  int position() {
    return at;
  }

  /** Moves past some bytes, and returns where they start. */
  int skip(int length) {
    int from = Objects.checkFromIndexSize(at, length, end);
    at += length;
    return from;
  }
}
