package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.match.exact.ByteRarity;
import dev.nearfind.text.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Strings of which every match of an expression holds one unchanged. With k errors they come from
 * k+1 pieces that do not overlap, by the pigeonhole principle. A piece with a small class in it
 * gives several strings, and each branch of an alternation needs pieces of its own.
 *
 * @param strings in UTF-8, folded as the factors are
 * @param rate the expected hits for each byte of text
 */
public record Needles(List<byte[]> strings, double rate) {
  /** The most characters in a needle. A longer one would be no rarer in practice. */
  public static final int MAX_LENGTH = 16;

  /** With more errors than this, choosing the pieces would take longer than most searches. */
  private static final int MAX_ERRORS = 64;

  /** Letters come in words, so a string is more common than its bytes would make it by chance. */
  private static final double INDEPENDENCE = 0.8;

  /** One more string to look for weighs as much as this rate of hits. */
  private static final double RATE_PER_STRING = 1.0 / (1 << 17);

  private static final ByteRarity RARITY = ByteRarity.of(new byte[] {' '}, 0, 1);

  /** Some pieces: a part of a run if there is one, and those of up to two other selections. */
  private record Selection(
      double rate,
      int strings,
      Factor.@Nullable Run run,
      int from,
      int to,
      @Nullable Selection left,
      @Nullable Selection right) {
    static final Selection EMPTY = new Selection(0, 0, null, 0, 0, null, null);
    static final Selection IMPOSSIBLE =
        new Selection(Double.POSITIVE_INFINITY, 0, null, 0, 0, null, null);

    double cost() {
      return rate + RATE_PER_STRING * strings;
    }

    Selection and(Selection other) {
      return new Selection(rate + other.rate, strings + other.strings, null, 0, 0, this, other);
    }
  }

  /** Returns the bytes of the shortest string. */
  public int shortest() {
    int shortest = Integer.MAX_VALUE;
    for (byte[] string : strings) {
      shortest = Math.min(shortest, string.length);
    }
    return shortest;
  }

  /** Returns the needles with the fewest expected hits, or null if the factors give none. */
  public static @Nullable Needles of(List<Factor> factors, int k) {
    Selection best = k > MAX_ERRORS ? Selection.IMPOSSIBLE : select(factors, k + 1)[k + 1];
    if (Double.isInfinite(best.rate())) {
      return null;
    }
    List<byte[]> strings = new ArrayList<>();
    Deque<Selection> open = new ArrayDeque<>(List.of(best));
    for (Selection next; (next = open.poll()) != null; ) {
      if (next.run() != null) {
        strings.addAll(next.run().strings(next.from(), next.to()));
      }
      if (next.left() != null) {
        open.add(next.left());
      }
      if (next.right() != null) {
        open.add(next.right());
      }
    }
    return new Needles(strings, best.rate());
  }

  private static Selection[] onlyEmpty(int pieces) {
    Selection[] best = new Selection[pieces + 1];
    Arrays.fill(best, Selection.IMPOSSIBLE);
    best[0] = Selection.EMPTY;
    return best;
  }

  /** Returns the best selection for each number of pieces, up to so many. */
  private static Selection[] select(List<Factor> factors, int pieces) {
    Selection[] best = onlyEmpty(pieces);
    for (Factor factor : factors) {
      Selection[] own =
          factor instanceof Factor.Run run
              ? selectInRun(run, pieces)
              : selectInChoice((Factor.Choice) factor, pieces);
      for (int count = pieces; count > 0; count--) {
        for (int taken = 1; taken <= count; taken++) {
          if (best[count - taken].cost() + own[taken].cost() < best[count].cost()) {
            best[count] = best[count - taken].and(own[taken]);
          }
        }
      }
    }
    return best;
  }

  private static Selection[] selectInChoice(Factor.Choice choice, int pieces) {
    Selection[] all = new Selection[pieces + 1];
    Arrays.fill(all, Selection.EMPTY);
    for (List<Factor> branch : choice.branches()) {
      Selection[] own = select(branch, pieces);
      for (int count = 1; count <= pieces; count++) {
        all[count] = all[count].and(own[count]);
      }
    }
    return all;
  }

  private static Selection[] selectInRun(Factor.Run run, int pieces) {
    double[] rates = new double[run.length()];
    Selection[][] upTo = new Selection[run.length() + 1][];
    upTo[0] = onlyEmpty(pieces);
    for (int to = 1; to <= run.length(); to++) {
      rates[to - 1] = rateOf(run.forms().get(to - 1));
      Selection[] best = upTo[to - 1].clone();
      double rate = 1;
      int strings = 1;
      for (int from = to - 1; from >= Math.max(0, to - MAX_LENGTH); from--) {
        rate *= rates[from];
        strings *= run.forms().get(from).length;
        if (strings == 0 || strings > FactorExtractor.MAX_FORMS) {
          break;
        }
        for (int count = 1; count <= pieces; count++) {
          Selection before = upTo[from][count - 1];
          if (before.cost() + rate + RATE_PER_STRING * strings < best[count].cost()) {
            best[count] =
                new Selection(
                    before.rate() + rate, before.strings() + strings, run, from, to, before, null);
          }
        }
      }
      upTo[to] = best;
    }
    return upTo[run.length()];
  }

  private static double rateOf(int[] characters) {
    byte[] utf8 = new byte[Utf8.MAX_CHARACTER_BYTES];
    double rate = 0;
    for (int c : characters) {
      rate += Math.pow(2, -INDEPENDENCE * RARITY.bits(utf8, 0, Utf8.put(c, utf8, 0)));
    }
    return Math.min(1, rate);
  }
}
