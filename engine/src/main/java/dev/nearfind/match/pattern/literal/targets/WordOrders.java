package dev.nearfind.match.pattern.literal.targets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The orders in which the words of a pattern are sought: every permutation of a few words, and
 * every rotation of more. The first order is the pattern as it was given.
 */
final class WordOrders {
  /** Four words have 24 permutations, and five would have 120. */
  private static final int MAX_PERMUTED_WORDS = 4;

  private final String pattern;
  private final List<String> words = new ArrayList<>();

  /** Splits a pattern at white space and commas. */
  WordOrders(String pattern) {
    this.pattern = pattern;
    for (int from = 0, to = 0; to <= pattern.length(); to++) {
      if (to == pattern.length() || separatesWords(pattern.charAt(to))) {
        if (from < to) {
          words.add(pattern.substring(from, to));
        }
        from = to + 1;
      }
    }
  }

  private static boolean separatesWords(char c) {
    return c == ',' || c == '\u0085' || Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  int size() {
    int orders = words.size();
    for (int n = 2; n < words.size() && words.size() <= MAX_PERMUTED_WORDS; n++) {
      orders *= n;
    }
    return orders;
  }

  /** Returns the words in one of the orders, with spaces between them. */
  String get(int order) {
    if (order == 0) {
      return pattern;
    }
    List<String> ordered = new ArrayList<>(words);
    if (words.size() > MAX_PERMUTED_WORDS) {
      Collections.rotate(ordered, -order);
    } else {
      // Each digit of the order, in the factorial number system, picks the word for one place.
      for (int place = 0, rest = order; rest > 0; place++) {
        Collections.swap(ordered, place, place + rest % (words.size() - place));
        rest /= words.size() - place;
      }
    }
    return String.join(" ", ordered);
  }
}
