package dev.nearfind.match.exact;

import java.util.Arrays;

/**
 * A guess at how rare the bytes of a pattern are in the text that it is sought in, in bits: a byte
 * of {@code n} bits is expected at one place in {@code 2^n}. It steers speed only, never results.
 */
public final class ByteRarity {
  /** ASCII from common to rare, roughly as in a mix of English prose and source code. */
  private static final String[] RANKS = {
    " ", "", "etaionsr", "lcdu\n\t_h0mp", "fgb,.ywvx1", "k()*-=;/2EATSICR", "NOPDLMF>\"3"
  };

  private static final byte[] TEXT = new byte[256];

  static {
    Arrays.fill(TEXT, 0, 0x80, (byte) 9);
    for (int rank = 0; rank < RANKS.length; rank++) {
      for (int i = 0; i < RANKS[rank].length(); i++) {
        TEXT[RANKS[rank].charAt(i)] = (byte) (rank + 2);
      }
    }
    // A character beyond ASCII is usually sought in text of its own script. There the first byte is
    // nearly the same in every character, and so is the second byte of kana.
    Arrays.fill(TEXT, 0x80, 0xC0, (byte) 5);
    Arrays.fill(TEXT, 0x81, 0x84, (byte) 3);
    Arrays.fill(TEXT, 0xC0, 0x100, (byte) 1);
  }

  private final boolean bases;

  private ByteRarity(boolean bases) {
    this.bases = bases;
  }

  /**
   * Returns the guess for a pattern. One that has only bases is assumed to be sought in a genome.
   */
  public static ByteRarity of(byte[] pattern, int from, int to) {
    boolean bases = true;
    for (int at = from; at < to && bases; at++) {
      int c = pattern[at] | 0x20;
      bases = c == 'a' || c == 'c' || c == 'g' || c == 't' || c == 'u';
    }
    return new ByteRarity(bases);
  }

  /** Returns whether the text is taken to be a sequence of bases. */
  public boolean expectsBases() {
    return bases;
  }

  public int bits(byte b) {
    return bases ? 2 : TEXT[b & 0xFF];
  }

  public int bits(byte[] bytes, int from, int to) {
    int bits = 0;
    for (int at = from; at < to; at++) {
      bits += bits(bytes[at]);
    }
    return bits;
  }
}
