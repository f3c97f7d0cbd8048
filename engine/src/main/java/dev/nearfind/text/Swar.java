package dev.nearfind.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * SWAR (SIMD within a register): reads and tests eight bytes at a time. A "word" here is those
 * bytes as one little-endian {@code long}.
 */
public final class Swar {
  /** The lowest bit of each byte. */
  public static final long ONES = 0x0101010101010101L;

  /** The highest bit of each byte. */
  public static final long HIGHS = 0x8080808080808080L;

  /**
   * The multiplier for Fibonacci hashing, 2^64 divided by the golden ratio. The highest bits of a
   * product depend on all bits of the key.
   */
  public static final long MIXER = 0x9E3779B97F4A7C15L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private Swar() {}

  /** Reads four bytes, with the first in the lowest byte. */
  public static int getInt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  public static long get(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  /** As {@link #get}, with zeros for bytes past the end of the array. */
  public static long getPadded(byte[] bytes, int at) {
    if (at <= bytes.length - Long.BYTES) {
      return get(bytes, at);
    }
    long word = 0;
    for (int i = bytes.length - 1; i >= at; i--) {
      word = word << 8 | (bytes[i] & 0xFF);
    }
    return word;
  }

  public static void set(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  /** Writes four bytes, with the lowest first. */
  public static void setInt(byte[] bytes, int at, int value) {
    INTS.set(bytes, at, value);
  }

  /** Returns a word whose first {@code count} bytes are all ones, for a count above 0. */
  public static long firstBytes(int count) {
    return -1L >>> (8 * Math.max(0, Long.BYTES - count));
  }

  /** Returns a word with the highest bit set in just the bytes that are zero in {@code word}. */
  public static long zeroBytes(long word) {
    return ~(((word & ~HIGHS) + ~HIGHS) | word) & HIGHS;
  }

  /**
   * Returns an addend for comparing bytes below 128 with a bound: in the sum, the highest bit is
   * set in each byte that was at least the bound.
   */
  public static long atLeast(int bound) {
    return (0x80 - bound) * ONES;
  }

  /**
   * Returns the sum of a word's bytes, which must be below 256. This replaces {@link
   * Long#bitCount}, which the C1 compiler does not turn into one instruction.
   */
  public static int sumOfBytes(long word) {
    return (int) ((word * ONES) >>> 56);
  }

  /** Gathers the highest bits of the eight bytes into the lowest byte, in their order. */
  public static long topBits(long word) {
    return ((word & HIGHS) * 0x0002040810204081L) >>> 56;
  }

  /** Returns the index of the first byte that is not zero. */
  public static int firstMarked(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /**
   * Adds {@code first + n * step} to a list for each set bit n, and returns the list's new size.
   * The list needs room for 64 more.
   */
  public static int listBits(long bits, int first, int step, int[] list, int size) {
    int end = size;
    // Four are written at a time, whether there are so many or not, which spares most branches.
    for (long rest = bits; rest != 0; ) {
      for (int i = 0; i < 4; i++, rest &= rest - 1) {
        list[end] = first + Long.numberOfTrailingZeros(rest) * step;
        end += (int) ((rest | -rest) >>> 63);
      }
    }
    return end;
  }
}
