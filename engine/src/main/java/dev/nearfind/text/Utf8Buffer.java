package dev.nearfind.text;

import java.util.Arrays;

/** A growable buffer of UTF-8 bytes. */
public final class Utf8Buffer {
  private byte[] bytes;
  private int length;

  public Utf8Buffer() {
    this(1024);
  }

  public Utf8Buffer(int capacity) {
    bytes = new byte[capacity];
  }

  public void append(byte[] source, int from, int to) {
    int needed = length + to - from;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
    }
    System.arraycopy(source, from, bytes, length, to - from);
    length = needed;
  }

  /** Drops the first {@code count} bytes. */
  public void drop(int count) {
    length -= count;
    System.arraycopy(bytes, count, bytes, 0, length);
  }

  public void clear() {
    length = 0;
  }

  /** Returns the array, which is valid until the next append. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }
}
