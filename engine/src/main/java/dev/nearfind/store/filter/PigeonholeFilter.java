package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.store.format.GramExtractor;
import dev.nearfind.store.format.GramKeys;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.MatchReach;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A q-gram filter for one string, which is the same as trying every k+1 split of it at once.
 *
 * <p>Grams that do not overlap cannot be spoilt by the same error. So a block is ruled out if it
 * lacks k+1 such grams, and if it does not, some split has a piece with all its grams in the block.
 */
final class PigeonholeFilter implements CandidateFilter {
  /** Grams beyond these characters would cost more than they rule out. */
  private static final int MIN_PREFIX = 128;

  private static final int PREFIX_PER_ERROR = 16;

  private static final int TRIGRAM_LENGTH = 3;

  /** The bit sets are combined this many words at a time, so that the rows stay in the cache. */
  private static final int TILE_WORDS = 256;

  /** The rows of {@link #findExplained}, which are reused from one target to the next. */
  static final class Rows {
    private long[][] fewer = new long[0][];
    private long[][] explained = new long[0][];
  }

  final int k;
  final boolean loose;
  final int[] keys;

  /** How many blocks after the one in which a match starts may hold its grams. */
  final int blocksAfter;

  /** For each gram, how many of the earlier grams no single error can spoil together with it. */
  private final int[] clearOf;

  // Where each gram starts and ends, in characters. Grams are in the order of their ends.
  private final int[] starts;
  private final int[] ends;

  /** The characters between two grams that one error can spoil: a swap touches two characters. */
  private final int gap;

  /** Takes the grams of a string into a list, which it does not keep. */
  PigeonholeFilter(
      Requirement.Literal literal, IndexFormat format, MatchReach layout, GramList grams) {
    k = literal.k();
    byte[] bytes = literal.bytes();
    int from = literal.from();
    int to = from;
    int characters = 0;
    for (int most = Math.max(MIN_PREFIX, PREFIX_PER_ERROR * (k + 1));
        characters < most && to < literal.to();
        characters++) {
      to = Utf8.next(bytes, to, literal.to());
    }
    gap = literal.model().spacing();
    loose = literal.form().isLoose();
    if (loose) {
      GramExtractor.takeLoosePattern(bytes, from, to, grams);
      if (k == 0) {
        // With no errors the trigrams narrow well enough, and these take three look-ups each.
        grams.removeFiveLooseLetters();
      }
    } else {
      format.takePatternGrams(bytes, from, to, grams);
    }
    keys = new int[grams.size()];
    starts = new int[keys.length];
    ends = new int[keys.length];
    for (int gram = 0; gram < keys.length; gram++) {
      keys[gram] = grams.key(gram);
      starts[gram] = grams.start(gram);
      ends[gram] = grams.end(gram);
    }
    clearOf = countClearGrams();
    // With no bound on the offset, this nominates the blocks in which the string itself may start.
    int offset = literal.maxOffset() == Requirement.UNBOUNDED ? 0 : literal.maxOffset();
    int reach = offset + literal.model().longestMatch(characters, k);
    blocksAfter = loose ? layout.blocksAfterLoose(reach) : layout.blocksAfter(reach);
  }

  /** Makes a filter of some of another's grams, which are in order. */
  private PigeonholeFilter(PigeonholeFilter whole, int[] grams) {

    k = whole.k;
    loose = whole.loose;
    gap = whole.gap;
    blocksAfter = whole.blocksAfter;
    keys = select(whole.keys, grams);
    starts = select(whole.starts, grams);
    ends = select(whole.ends, grams);
    clearOf = countClearGrams();
  }

  private static int[] select(int[] values, int[] indexes) {
    int[] selected = new int[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      selected[i] = values[indexes[i]];
    }
    return selected;
  }

  private int[] countClearGrams() {
    int[] counts = new int[keys.length];
    for (int gram = 0; gram < keys.length; gram++) {
      int earlier = gram;
      while (earlier > 0 && ends[earlier - 1] > starts[gram] - gap) {
        earlier--;
      }
      counts[gram] = earlier;
    }
    return counts;
  }

  /**
   * Returns a filter of the rarest grams that do not overlap, if an average block lacks far more
   * than k of those. Otherwise all grams are needed, and it returns this one.
   *
   * @param shares for each gram, the share of the blocks that hold it
   */
  PigeonholeFilter withRarestGrams(double[] shares) {
    long[] byShare = new long[keys.length];
    for (int gram = 0; gram < keys.length; gram++) {
      byShare[gram] = (long) (shares[gram] * Integer.MAX_VALUE) << 32 | gram;
    }
    Arrays.sort(byShare);
    BitSet covered = new BitSet();
    IntList chosen = new IntList();
    double lacked = 0;
    for (long entry : byShare) {
      int gram = (int) entry;
      int nextCovered = covered.nextSetBit(starts[gram]);
      if (nextCovered < 0 || nextCovered >= ends[gram] + gap) {
        covered.set(starts[gram], ends[gram] + gap);
        chosen.add(gram);
        lacked += 1 - shares[gram];
      }
      // Blocks on the same subject lack fewer grams than the average one, hence the wide margin.
      if (lacked >= 2 * k + 8) {
        int[] grams = chosen.toArray();
        Arrays.sort(grams);
        return new PigeonholeFilter(this, grams);
      }
    }
    return this;
  }

  /** Returns the keys with those of the longer grams first, which tend to be the rarer ones. */
  int[] keysLongestFirst() {
    int[] ordered = new int[keys.length];
    int size = 0;
    for (int gram = 0; gram < keys.length; gram++) {
      if (ends[gram] - starts[gram] > TRIGRAM_LENGTH) {
        ordered[size++] = keys[gram];
      }
    }
    for (int gram = 0; gram < keys.length; gram++) {
      if (ends[gram] - starts[gram] <= TRIGRAM_LENGTH) {
        ordered[size++] = keys[gram];
      }
    }
    return ordered;
  }

  @Override
  public void narrow(BlockSet blocks, SegmentFilter segment) throws IOException {
    segment.narrow(blocks, this);
  }

  @Override
  public void addKeysTo(BitSet set) {
    for (int key : keys) {
      set.set(GramKeys.storedKeys(key)[0]);
    }
  }

  /** Returns whether there are k+1 grams that do not overlap; if not, nothing can be ruled out. */
  boolean canRuleOut() {
    int apart = 0;
    for (int gram = 0, taken = 0; gram < keys.length; gram++) {
      if (clearOf[gram] >= taken) {
        apart++;
        taken = gram + 1;
      }
    }
    return apart > k;
  }

  /**
   * Sets the bits of the blocks that k errors can explain. With R[e][i] as the blocks in which e
   * errors explain the first i grams, either gram i is there or an error spoilt it, and all that
   * overlap it:
   *
   * <pre>R[e][i + 1] = R[e][i] AND (holders[i] OR R[e - 1][clearOf[i]])</pre>
   */
  void findExplained(long[][] holders, Rows rows, long[] blocks) {
    int tile = Math.min(TILE_WORDS, blocks.length);
    if (rows.fewer.length <= keys.length) {
      rows.fewer = new long[keys.length + 1][tile];
      rows.explained = new long[keys.length + 1][tile];
    }
    long[][] fewer = rows.fewer;
    long[][] explained = rows.explained;
    for (int base = 0; base < blocks.length; base += tile) {
      int words = Math.min(tile, blocks.length - base);
      for (int errors = 0; errors <= k; errors++) {
        long[][] swap = fewer;
        fewer = explained;
        explained = swap;
        long errorToSpend = errors > 0 ? -1L : 0;
        Arrays.fill(explained[0], -1L);
        for (int gram = 0; gram < keys.length; gram++) {
          long[] before = explained[gram];
          long[] after = explained[gram + 1];
          long[] present = holders[gram];
          long[] spoilt = fewer[clearOf[gram]];
          for (int w = 0; w < words; w++) {
            after[w] = before[w] & (present[base + w] | (spoilt[w] & errorToSpend));
          }
        }
      }
      System.arraycopy(explained[keys.length], 0, blocks, base, words);
    }
  }
}
