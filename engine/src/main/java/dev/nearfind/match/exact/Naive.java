package dev.nearfind.match.exact;

import dev.nearfind.util.collect.PackedByteStrings;

/** Tries every needle at every shift. */
public final class Naive implements ExactMatcher {
  private final PackedByteStrings needles;

  public Naive(PackedByteStrings needles) {
    this.needles = needles;
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    byte[] bytes = needles.bytes();
    for (int needle = 0; needle < needles.size(); needle++) {
      int start = needles.start(needle);
      int length = needles.length(needle);
      for (int shift = from; shift <= to - length; shift++) {
        int matched = 0;
        while (matched < length && text[shift + matched] == bytes[start + matched]) {
          matched++;
        }
        if (matched == length) {
          sink.found(needle, shift);
        }
      }
    }
  }
}
