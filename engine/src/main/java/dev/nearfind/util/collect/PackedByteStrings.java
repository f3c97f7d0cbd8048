package dev.nearfind.util.collect;

import java.util.Arrays;

/** A list of byte strings, packed into one array so that millions of them stay small. */
public final class PackedByteStrings {
  /**
   * Spare bytes after the last string, so that two longs can be read at any offset of any string.
   */
  private static final int PADDING_BYTES = 2 * Long.BYTES;

  private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

  private final IntList offsets = new IntList();
  private byte[] bytes = new byte[64];

  public PackedByteStrings() {
    offsets.add(0);
  }

  /** Adds a string and returns its index. */
  public int add(byte[] source, int from, int to) {
    int at = offsets.get(size());
    long needed = (long) at + (to - from) + PADDING_BYTES;
    if (needed > bytes.length) {
      if (needed > MAX_BYTES) {
        throw new IllegalArgumentException("the patterns add up to more than the limit of 2 GiB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, needed + needed / 2));
    }
    System.arraycopy(source, from, bytes, at, to - from);
    offsets.add(at + to - from);
    return size() - 1;
  }

  public int size() {
    return offsets.size() - 1;
  }

  /** Returns the array that holds all the strings. */
  public byte[] bytes() {
    return bytes;
  }

  public int start(int index) {
    return offsets.get(index);
  }

  public int end(int index) {
    return offsets.get(index + 1);
  }

  public int length(int index) {
    return end(index) - start(index);
  }

  public byte[] copy(int index) {
    return Arrays.copyOfRange(bytes, start(index), end(index));
  }

  /** Returns whether a string occurs at offset {@code at} of a text that ends at {@code limit}. */
  public boolean occursAt(int index, byte[] text, int at, int limit) {
    int length = length(index);
    return length <= limit - at
        && Arrays.equals(bytes, start(index), end(index), text, at, at + length);
  }
}
