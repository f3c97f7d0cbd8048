package dev.nearfind.text;

/** Finds line breaks in UTF-8. */
public final class Lines {
  private static final long BREAKS = '\n' * Words.ONES;

  private Lines() {}

  /** Returns the index of the first LF in a range, or -1. */
  public static int firstBreak(byte[] text, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long breaks = Words.zeroBytes(Words.get(text, at) ^ BREAKS);
      if (breaks != 0) {
        return at + Words.firstMarked(breaks);
      }
    }
    for (; at < to; at++) {
      if (text[at] == '\n') {
        return at;
      }
    }
    return -1;
  }

  /** Returns the index of the last LF in a range, or -1. */
  public static int lastBreak(byte[] text, int from, int to) {
    int at = to;
    while (at - Long.BYTES >= from
        && Words.zeroBytes(Words.get(text, at - Long.BYTES) ^ BREAKS) == 0) {
      at -= Long.BYTES;
    }
    while (--at >= from) {
      if (text[at] == '\n') {
        return at;
      }
    }
    return -1;
  }

  public static int countBreaks(byte[] text, int from, int to) {
    int count = 0;
    int at = from;
    while (at <= to - Long.BYTES) {
      long sums = 0;
      for (int last = at + Math.min(to - at, Words.MAX_SUMMED_BYTES) - Long.BYTES;
          at <= last;
          at += Long.BYTES) {
        sums += Words.zeroBytes(Words.get(text, at) ^ BREAKS) >>> 7;
      }
      count += Words.sumOfBytes(sums);
    }
    for (; at < to; at++) {
      count += text[at] == '\n' ? 1 : 0;
    }
    return count;
  }
}
