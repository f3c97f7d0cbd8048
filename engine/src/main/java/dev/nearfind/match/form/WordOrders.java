package dev.nearfind.match.form;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * The orders in which the words of a pattern are sought, in their loose form: every permutation of
 * a few words, and every rotation of more. The first order is the pattern as it was given.
 */
public final class WordOrders {
  /** Four words have 24 permutations, and five would have 120. */
  private static final int MAX_PERMUTED_WORDS = 4;

  /** For each number of words, the word at each place of each order. */
  private static final int[][][] PERMUTATIONS = new int[MAX_PERMUTED_WORDS + 1][][];

  static {
    for (int words = 0, orders = 1; words <= MAX_PERMUTED_WORDS; orders *= ++words) {
      PERMUTATIONS[words] = new int[orders][];
      for (int order = 0; order < orders; order++) {
        int[] places = IntList.upTo(words).toArray();
        // Each digit of the order, in the factorial number system, picks the word for one place.
        for (int place = 0, rest = order; rest > 0; rest /= words - place++) {
          int picked = place + rest % (words - place);
          int word = places[picked];
          places[picked] = places[place];
          places[place] = word;
        }
        PERMUTATIONS[words][order] = places;
      }
    }
  }

  private final byte[] spaced;

  /** Where each word starts, and where one would after the last. */
  private final IntList starts = new IntList();

  private WordOrders(byte[] spaced, int from, int to) {
    this.spaced = spaced;
    starts.add(from);
    for (int at = from; at < to; at++) {
      if (spaced[at] == ' ') {
        starts.add(at + 1);
      }
    }
  }

  public static WordOrders of(String pattern) {
    byte[] spaced = looseWords(pattern);
    return new WordOrders(spaced, 0, spaced.length);
  }

  /** Takes what {@link #looseWords} gave, from a range of an array that it does not copy. */
  public static WordOrders ofLooseWords(byte[] spaced, int from, int to) {
    return new WordOrders(spaced, from, to);
  }

  /** Returns the loose form of a pattern, with a space after each word. */
  public static byte[] looseWords(String pattern) {
    StringBuilder spaced = new StringBuilder();
    for (String word : split(pattern)) {
      spaced.append(LooseCharacters.reduce(word)).append(' ');
    }
    return Utf8.encode(spaced.toString());
  }

  /** Splits a pattern at white space and commas. */
  private static List<String> split(String pattern) {
    List<String> words = new ArrayList<>();
    for (int from = 0, to = 0; to <= pattern.length(); to++) {
      if (to == pattern.length() || separatesWords(pattern.charAt(to))) {
        if (from < to) {
          words.add(pattern.substring(from, to));
        }
        from = to + 1;
      }
    }
    return words;
  }

  private static boolean separatesWords(char c) {
    return c == ',' || c == '\u0085' || Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  public int size() {
    return words() <= MAX_PERMUTED_WORDS ? PERMUTATIONS[words()].length : words();
  }

  public int words() {
    return starts.size() - 1;
  }

  /** Returns the length of every order. */
  public int bytes() {
    return starts.get(words()) - starts.get(0) - words();
  }

  private int wordAt(int order, int place) {
    return words() <= MAX_PERMUTED_WORDS
        ? PERMUTATIONS[words()][order][place]
        : (order + place) % words();
  }

  private int length(int word) {
    return starts.get(word + 1) - 1 - starts.get(word);
  }

  public byte[] word(int word) {
    return Arrays.copyOfRange(spaced, starts.get(word), starts.get(word) + length(word));
  }

  /** Returns the words in one of the orders, with nothing between them. */
  public byte[] get(int order) {
    byte[] letters = new byte[bytes()];
    writeStart(order, letters.length, letters);
    return letters;
  }

  /** Writes at most so many bytes of an order into an array, and returns how many it wrote. */
  public int writeStart(int order, int most, byte[] out) {
    int length = 0;
    for (int place = 0; place < words() && length < most; place++) {
      int word = wordAt(order, place);
      int taken = Math.min(length(word), most - length);
      System.arraycopy(spaced, starts.get(word), out, length, taken);
      length += taken;
    }
    return length;
  }

  /** Returns the first order that stands at an offset of a text that ends at a limit, or -1. */
  public int findAt(byte[] text, int from, int limit) {
    for (int order = 0; order < size() && bytes() <= limit - from; order++) {
      int place = 0;
      for (int at = from; place < words() && standsAt(wordAt(order, place), text, at); place++) {
        at += length(wordAt(order, place));
      }
      if (place == words()) {
        return order;
      }
    }
    return -1;
  }

  private boolean standsAt(int word, byte[] text, int at) {
    int start = starts.get(word);
    return Arrays.equals(spaced, start, start + length(word), text, at, at + length(word));
  }

  /** Returns the words of the pattern that these orders were made of, as written, in an order. */
  public String asWritten(String pattern, int order) {
    List<String> words = split(pattern);
    StringJoiner ordered = new StringJoiner(" ");
    for (int place = 0; place < words(); place++) {
      ordered.add(words.get(wordAt(order, place)));
    }
    return order == 0 ? pattern : ordered.toString();
  }
}
