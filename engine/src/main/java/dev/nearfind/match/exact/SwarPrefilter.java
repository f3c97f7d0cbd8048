package dev.nearfind.match.exact;

import dev.nearfind.text.Swar;

/**
 * A prefilter that tests eight shifts at once in a {@code long}, for JVMs with no vector module.
 */
final class SwarPrefilter implements Prefilter {
  private final RareBytes rare;
  private final long[] spread = new long[RareBytes.MAX_COMPARED];

  SwarPrefilter(RareBytes rare) {
    this.rare = rare;
    for (int i = 0; i < spread.length; i++) {
      spread[i] = (rare.values[i] & 0xFF) * Swar.ONES;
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
      long agreeing = Swar.zeroBytes(differences);
      if (agreeing != 0) {
        return shift + Swar.firstMarked(agreeing);
      }
    }
    return rare.next(text, shift, lastShift);
  }

  private long differences(byte[] text, int shift, int first) {
    int[] offsets = rare.offsets;
    return (Swar.get(text, shift + offsets[first]) ^ spread[first])
        | (Swar.get(text, shift + offsets[first + 1]) ^ spread[first + 1])
        | (Swar.get(text, shift + offsets[first + 2]) ^ spread[first + 2]);
  }
}
