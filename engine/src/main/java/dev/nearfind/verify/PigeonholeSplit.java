package dev.nearfind.verify;

import dev.nearfind.exact.ByteRarity;
import dev.nearfind.text.Utf8;

/**
 * The k+1 split. An error spoils at most one piece of a pattern, so of k+1 pieces one occurs
 * unchanged in every match. A swap could spoil two pieces that touch, so with swaps a character is
 * left out between them.
 */
final class PigeonholeSplit {
  private PigeonholeSplit() {}

  /**
   * Cuts a pattern into k+1 pieces that are about equally rare, since the commonest piece decides
   * the work. Returns the start and the end of each, or nothing if the pattern is too short.
   *
   * @param gap the characters to leave out between pieces
   */
  static int[] cut(byte[] pattern, int from, int to, int characters, int k, int gap) {
    if (characters < k + 1 + k * gap) {
      return new int[0];
    }
    ByteRarity rarity = ByteRarity.of(pattern, from, to);
    int[] bounds = new int[2 * (k + 1)];
    int bitsLeft = rarity.bits(pattern, from, to);
    int charactersLeft = characters;
    int at = from;
    for (int piece = 0, later = k; later > 0; piece++, later--) {
      bounds[2 * piece] = at;
      int share = (bitsLeft - later * gap * bitsLeft / charactersLeft) / (later + 1);
      int bits = 0;
      while (charactersLeft > later * (1 + gap)) {
        int next = Utf8.next(pattern, at, to);
        int more = rarity.bits(pattern, at, next);
        if (bits > 0 && bits + more - share > share - bits) {
          break;
        }
        bits += more;
        at = next;
        charactersLeft--;
      }
      bounds[2 * piece + 1] = at;
      for (int skipped = 0; skipped < gap; skipped++, charactersLeft--) {
        at = Utf8.next(pattern, at, to);
      }
      bitsLeft -= rarity.bits(pattern, bounds[2 * piece], at);
    }
    bounds[2 * k] = at;
    bounds[2 * k + 1] = to;
    return bounds;
  }

  /** Returns how many hits of the pieces to expect for each byte of text. */
  static double hitRate(byte[] pattern, int[] bounds) {
    ByteRarity rarity = ByteRarity.of(pattern, bounds[0], bounds[bounds.length - 1]);
    double rate = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      rate += Math.scalb(1.0, -rarity.bits(pattern, bounds[i], bounds[i + 1]));
    }
    return rate;
  }
}
