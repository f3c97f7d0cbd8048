package dev.nearfind.match.exact;

/**
 * The Knuth-Morris-Pratt algorithm. It reads each byte once, and after a mismatch keeps the longest
 * prefix that still matches.
 */
public final class KnuthMorrisPratt implements ExactMatcher {
  private final int id;
  private final byte[] needle;
  private final int[] prefix;
  private final Prefilter prefilter;

  /** Makes a matcher that reports its needle as {@code id}. */
  public KnuthMorrisPratt(int id, byte[] needle, Prefilter prefilter) {
    this.id = id;
    this.needle = needle;
    this.prefix = prefixFunction(needle);
    this.prefilter = prefilter;
  }

  /** Returns, for each prefix, the length of its longest proper prefix that is also its suffix. */
  static int[] prefixFunction(byte[] needle) {
    int[] prefix = new int[needle.length];
    for (int q = 1, matched = 0; q < needle.length; q++) {
      while (matched > 0 && needle[matched] != needle[q]) {
        matched = prefix[matched - 1];
      }
      if (needle[matched] == needle[q]) {
        matched++;
      }
      prefix[q] = matched;
    }
    return prefix;
  }

  /** Returns the least shift by which a needle agrees with itself. */
  public static int period(byte[] needle) {
    return needle.length - prefixFunction(needle)[needle.length - 1];
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    int lastShift = to - needle.length;
    int matched = 0;
    for (int at = from; at < to; at++) {
      if (matched == 0) {
        // No prefix is matched here, so the prefilter can skip ahead safely.
        at = prefilter.next(text, at, lastShift);
        if (at > lastShift) {
          return;
        }
      }
      while (matched > 0 && needle[matched] != text[at]) {
        matched = prefix[matched - 1];
      }
      if (needle[matched] == text[at]) {
        matched++;
      }
      if (matched == needle.length) {
        sink.found(id, at + 1 - matched);
        matched = prefix[matched - 1];
      }
    }
  }
}
