package dev.nearfind.exact;

import dev.nearfind.text.Words;

/** Probes eight shifts at once, in a {@code long}. The twin of {@link VectorProbe}. */
final class ScalarProbe implements Probe {
  private final RareBytes rare;
  private final long[] spread = new long[RareBytes.MOST];

  ScalarProbe(RareBytes rare) {
    this.rare = rare;
    for (int i = 0; i < spread.length; i++) {
      spread[i] = (rare.values[i] & 0xFF) * Words.ONES;
    }
  }

  @Override
  public int next(byte[] text, int from, int lastShift) {
    int shift = from;
    for (; shift <= lastShift - (Long.BYTES - 1); shift += Long.BYTES) {
      long differences = differences(text, shift, 0);
      if (rare.six) {
        differences |= differences(text, shift, 3);
      }
      long agreeing = Words.zeroBytes(differences);
      if (agreeing != 0) {
        return shift + Words.firstMarked(agreeing);
      }
    }
    return rare.next(text, shift, lastShift);
  }

  private long differences(byte[] text, int shift, int first) {
    int[] offsets = rare.offsets;
    return (Words.get(text, shift + offsets[first]) ^ spread[first])
        | (Words.get(text, shift + offsets[first + 1]) ^ spread[first + 1])
        | (Words.get(text, shift + offsets[first + 2]) ^ spread[first + 2]);
  }
}
