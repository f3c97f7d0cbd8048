package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.exact.ByteRarity;

/**
 * Estimates how often each short piece of one string occurs, for each byte of text. It is a Markov
 * model: each byte's chance depends on the three before it, by the counts of a {@link
 * TextStatistics}. Reusable: call {@link #load} for each string. Not thread-safe.
 */
final class PieceRates {
  /** The longest piece that has an estimate. Anything longer is rare enough. */
  static final int MAX_BYTES = 16;

  /** A context that was seen this often is trusted as much as the next shorter one. */
  private static final float SMOOTHING = 4;

  /** The guess of {@link ByteRarity} weighs as much as a sample of this many bytes. */
  private static final float GUESS_WEIGHT = 256;

  /** Where nothing is known, a byte of a word is this much likelier after the one before it. */
  private static final float WORD_CORRELATION = 2;

  private static final int ORDER = TextStatistics.ORDER;

  private final TextStatistics statistics;
  private final int[] counts = new int[ORDER];

  /** For each byte, its chance after none, one, two and three of the bytes before it. */
  private float[] chances = new float[0];

  private float[] rates = new float[0];

  PieceRates(TextStatistics statistics) {
    this.statistics = statistics;
  }

  void load(byte[] string, int from, int to) {
    int length = to - from;
    if (rates.length < length * MAX_BYTES) {
      rates = new float[length * MAX_BYTES];
      chances = new float[length * ORDER];
    }
    ByteRarity rarity = ByteRarity.of(string, from, to);
    float correlation = rarity.expectsBases() ? 1 : WORD_CORRELATION;
    for (int at = 0, recent = 0; at < length; at++) {
      recent = recent << 8 | (string[from + at] & 0xFF);
      estimateByte(at, recent, 1f / (1 << rarity.bits(string[from + at])), correlation);
    }
    for (int start = 0; start < length; start++) {
      float rate = 1;
      for (int taken = 0, most = Math.min(MAX_BYTES, length - start); taken < most; taken++) {
        rate *= chances[(start + taken) * ORDER + Math.min(taken, ORDER - 1)];
        // Below the normal range of a float, arithmetic is very slow.
        rate = rate < 1e-20f ? 1e-20f : rate;
        rates[start * MAX_BYTES + taken] = rate;
      }
    }
  }

  /** Fills in the chances of one byte. The counts are those of the runs that end before it. */
  private void estimateByte(int at, int recent, float guess, float correlation) {
    int count = statistics.count(recent, 1);
    float chance = (count + GUESS_WEIGHT * guess) / (statistics.bytes() + GUESS_WEIGHT);
    chances[at * ORDER] = chance;
    chance = chance < 0.25f ? chance * correlation : chance;
    for (int context = 1; context < ORDER; context++) {
      int ofContext = counts[context - 1];
      counts[context - 1] = count;
      if (context <= at) {
        count = Math.min(ofContext, statistics.count(recent, context + 1));
        chance = (count + SMOOTHING * chance) / (ofContext + SMOOTHING);
      }
      chances[at * ORDER + context] = chance;
    }
  }

  /** Returns the rate of the piece of up to 16 bytes at an offset in the loaded string. */
  float rate(int offset, int length) {
    return rates[offset * MAX_BYTES + length - 1];
  }
}
