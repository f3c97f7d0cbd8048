package dev.nearfind.text;

/** Finds line breaks in UTF-8. */
public final class LineBreaks {
  private static final long LF_IN_EVERY_BYTE = '\n' * Swar.ONES;

  private LineBreaks() {}

  /** Returns the index of the first LF in a range, or -1. */
  public static int firstBreak(byte[] text, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long breaks = Swar.zeroBytes(Swar.get(text, at) ^ LF_IN_EVERY_BYTE);
      if (breaks != 0) {
        return at + Swar.firstMarked(breaks);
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
        && Swar.zeroBytes(Swar.get(text, at - Long.BYTES) ^ LF_IN_EVERY_BYTE) == 0) {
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
    int count = BulkScan.BEST.count(text, from, to, (byte) '\n');
    int at = BulkScan.BEST.bulkEnd(from, to);
    for (; at <= to - 4 * Long.BYTES; at += 4 * Long.BYTES) {
      count +=
          Swar.sumOfBytes(
              breaks(text, at)
                  + breaks(text, at + 8)
                  + breaks(text, at + 16)
                  + breaks(text, at + 24));
    }
    for (; at < to; at++) {
      count += text[at] == '\n' ? 1 : 0;
    }
    return count;
  }

  /** Reads eight bytes, and returns a long with 1 in each byte that was LF. */
  private static long breaks(byte[] text, int at) {
    return Swar.zeroBytes(Swar.get(text, at) ^ LF_IN_EVERY_BYTE) >>> 7;
  }
}
