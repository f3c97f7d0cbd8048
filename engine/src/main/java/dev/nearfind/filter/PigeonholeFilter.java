package dev.nearfind.filter;

import dev.nearfind.Distance;
import dev.nearfind.format.BlockLayout;
import dev.nearfind.format.GramExtractor;
import dev.nearfind.pattern.Targets;
import dev.nearfind.text.Utf8;
import java.util.Arrays;

/**
 * The grams of one target, in the order of their ends, and the test that tries every k+1 split of
 * it at once.
 *
 * <p>Grams that do not overlap cannot be spoilt by the same error. So a block is ruled out if it
 * lacks k+1 such grams, and if it does not, some split has a piece with all its grams in the block.
 */
final class PigeonholeFilter {
  /** Grams beyond these characters would cost more than they rule out. */
  private static final int MIN_PREFIX = 128;

  private static final int PREFIX_PER_ERROR = 16;
  private static final int TILE_WORDS = 512;

  final int k;
  final int[] keys;

  /** How many blocks after the one in which a match starts may hold its grams. */
  final int blocksAfter;

  /** For each gram, how many of the earlier grams no single error can spoil together with it. */
  private final int[] clearOf;

  PigeonholeFilter(Targets targets, int target, BlockLayout layout) {
    k = targets.maxErrors(target);
    byte[] bytes = targets.strings().bytes();
    int from = targets.strings().start(target);
    int characters =
        Math.min(targets.characters(target), Math.max(MIN_PREFIX, PREFIX_PER_ERROR * (k + 1)));
    int to = from;
    for (int i = 0; i < characters; i++) {
      to = Utf8.next(bytes, to, targets.strings().end(target));
    }
    // A swap touches two characters, so it can also spoil grams that merely meet.
    int gap = targets.query().distance() == Distance.DAMERAU ? 1 : 0;
    GramExtractor grams = new GramExtractor();
    grams.take(bytes, from, to);
    keys = new int[grams.size()];
    clearOf = new int[grams.size()];
    for (int gram = 0; gram < keys.length; gram++) {
      int earlier = gram;
      while (earlier > 0 && grams.end(earlier - 1) > grams.start(gram) - gap) {
        earlier--;
      }
      keys[gram] = grams.key(gram);
      clearOf[gram] = earlier;
    }
    blocksAfter = layout.blocksAfter(characters + k);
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
   * Adds the blocks that k errors can explain. With R[e][i] as the blocks in which e errors explain
   * the first i grams, either gram i is there or an error spoilt it, and all that overlap it:
   *
   * <pre>R[e][i + 1] = R[e][i] AND (holders[i] OR R[e - 1][clearOf[i]])</pre>
   */
  void addExplained(long[][] holders, long[] blocks) {
    int tile = Math.min(TILE_WORDS, blocks.length);
    long[][] fewer = new long[keys.length + 1][tile];
    long[][] explained = new long[keys.length + 1][tile];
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
      for (int w = 0; w < words; w++) {
        blocks[base + w] |= explained[keys.length][w];
      }
    }
  }
}
