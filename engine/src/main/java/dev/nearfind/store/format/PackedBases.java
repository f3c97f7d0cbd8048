package dev.nearfind.store.format;

import dev.nearfind.text.Swar;
import java.util.Arrays;

/**
 * Stores text that is mostly A, C, G and T at two bits a byte. Every byte gets its two bits, so
 * unpacking is a table look-up with no branch, after which the exceptions are patched in.
 *
 * <p>The encoding is the text's length; four bytes of text to a byte, the first in the lowest bits;
 * and up to the end of the value the exceptions. Each is a run of bytes: its distance from the run
 * before, its length, and either one more than the byte that it repeats, or 0 for bases in lower
 * case.
 */
final class PackedBases {
  /** Shorter text would gain only a few bytes. */
  private static final int MIN_BYTES = 16;

  /** Text is packed only if most of so many evenly spaced bytes are bases or N. */
  private static final int SAMPLES = 16;

  /** The bases in the order of bits 1 and 2 of their bytes, in either case. */
  private static final String BASES = "ACTG";

  private static final int LOWER_CASE_BIT = 0x20;
  private static final int LOWER_CASE_RUN = 0;
  private static final int NO_EXCEPTION = -1;

  /** The four bases of each packed byte, as the first bytes of a little-endian word. */
  private static final long[] UNPACKED = new long[256];

  /** For each byte, the kind of run that it belongs to. */
  private static final int[] RUN_KINDS = new int[256];

  static {
    for (int b = 0; b < 256; b++) {
      for (int i = 0; i < 4; i++) {
        UNPACKED[b] |= (long) BASES.charAt(b >> (2 * i) & 3) << (8 * i);
      }
      boolean base = BASES.indexOf(b & ~LOWER_CASE_BIT) >= 0;
      RUN_KINDS[b] = !base ? b + 1 : (b & LOWER_CASE_BIT) != 0 ? LOWER_CASE_RUN : NO_EXCEPTION;
    }
  }

  private PackedBases() {}

  /** Returns whether packing would save about half of a text's size or more. */
  static boolean suits(byte[] text, int from, int to) {
    if (to - from < MIN_BYTES) {
      return false;
    }
    int others = 0;
    for (int i = 0; i < SAMPLES; i++) {
      byte b = text[from + i * (to - from) / SAMPLES];
      others += kind(b) > LOWER_CASE_RUN && (b & ~LOWER_CASE_BIT) != 'N' ? 1 : 0;
    }
    if (others > SAMPLES / 4) {
      return false;
    }
    int runs = 0;
    for (int at = nextRun(text, from, to);
        at < to;
        at = nextRun(text, endOfRun(text, at, to), to)) {
      runs++;
    }
    return 3 * runs <= (to - from) / 4; // Most runs take three bytes.
  }

  static void pack(byte[] text, int from, int to, ValueEncoder out) {
    byte[] packed = new byte[Math.ceilDiv(to - from, 4)];
    int whole = (to - from) / 4;
    for (int i = 0; i < whole; i++) {
      // The product gathers the two bits of each of the four bytes in its highest byte.
      packed[i] =
          (byte) (((Swar.getInt(text, from + 4 * i) >>> 1 & 0x03030303) * 0x01041040) >>> 24);
    }
    for (int at = 4 * whole; at < to - from; at++) {
      packed[whole] |= (byte) ((text[from + at] >> 1 & 3) << (2 * (at & 3)));
    }
    out.number(to - from).raw(packed, 0, packed.length);
    for (int end = from, at; (at = nextRun(text, end, to)) < to; ) {
      out.number(at - end);
      end = endOfRun(text, at, to);
      out.number(end - at).number(kind(text[at]));
    }
  }

  private static int kind(byte b) {
    return RUN_KINDS[b & 0xFF];
  }

  private static int nextRun(byte[] text, int from, int to) {
    int at = from;
    while (at < to && kind(text[at]) == NO_EXCEPTION) {
      at++;
    }
    return at;
  }

  private static int endOfRun(byte[] text, int from, int to) {
    int at = from + 1;
    while (at < to && kind(text[at]) == kind(text[from])) {
      at++;
    }
    return at;
  }

  /**
   * Unpacks the rest of a value, and returns the length of its text.
   *
   * @param value the array that {@code in} reads
   */
  static int unpack(byte[] value, ValueDecoder in, byte[] text) {
    int length = in.intNumber();
    int from = in.skip(Math.ceilDiv(length, 4));
    int words = length / Long.BYTES;
    for (int i = 0; i < words; i++) {
      long first = UNPACKED[value[from + 2 * i] & 0xFF];
      long second = UNPACKED[value[from + 2 * i + 1] & 0xFF];
      Swar.set(text, Long.BYTES * i, first | second << 32);
    }
    for (int at = Long.BYTES * words; at < length; at++) {
      text[at] = (byte) (UNPACKED[value[from + at / 4] & 0xFF] >>> (8 * (at & 3)));
    }
    for (int end = 0; in.hasMore(); ) {
      int start = end + in.intNumber();
      end = start + in.intNumber();
      int kind = in.intNumber();
      if (kind == LOWER_CASE_RUN) {
        toLowerCase(text, start, end);
      } else {
        Arrays.fill(text, start, end, (byte) (kind - 1));
      }
    }
    return length;
  }

  private static void toLowerCase(byte[] text, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      Swar.set(text, at, Swar.get(text, at) | LOWER_CASE_BIT * Swar.ONES);
    }
    for (; at < to; at++) {
      text[at] |= LOWER_CASE_BIT;
    }
  }
}
