package dev.nearfind.match.pattern.name;

import dev.nearfind.match.form.WordOrders;
import dev.nearfind.text.Swar;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.HashBuckets;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the places where whole tokens have exactly the letters of a name, with its words in any of
 * the {@link WordOrders}, however they are spaced. So it finds all that {@code --any-order -w}
 * finds with no error. It stores only the start of each order, which keeps a long list small.
 * Thread-safe.
 */
final class ListedLetters {
  /** The lengths in bytes of the starts that are stored. A name takes the longest that it has. */
  private static final int[] START_BYTES = {12, 8, 6, 4, 3, 2, 1};

  /** The loose form of each name, with a space after each word. */
  private final PackedByteStrings names = new PackedByteStrings();

  private final HashBuckets byStart;

  /** The lengths of starts that some name has. */
  private final int[] startLengths;

  /** A bit filter of the first bytes of each order: six, or as many as the shortest start has. */
  private final long[] filter = new long[1 << 12];

  private final long filterMask;
  private int mostBytes;

  ListedLetters(List<String> patterns, int[] indexes) {
    BitSet lengths = new BitSet();
    for (int index : indexes) {
      byte[] spaced = WordOrders.looseWords(patterns.get(index));
      lengths.set(startLength(countLetters(spaced, 0, spaced.length)));
      mostBytes = Math.max(mostBytes, spaced.length);
      names.add(spaced, 0, spaced.length);
    }
    startLengths = lengths.stream().toArray();
    filterMask = Swar.firstBytes(Math.clamp(lengths.nextSetBit(0), 1, 6));
    byStart = new HashBuckets(this::giveStarts);
  }

  private static int countLetters(byte[] spaced, int from, int to) {
    int letters = 0;
    for (int at = from; at < to; at++) {
      letters += spaced[at] == ' ' ? 0 : 1;
    }
    return letters;
  }

  private static int startLength(int letters) {
    int index = 0;
    while (START_BYTES[index] > letters) {
      index++;
    }
    return START_BYTES[index];
  }

  private void giveStarts(HashBuckets.Sink sink) {
    byte[] letters = new byte[mostBytes + 2 * Long.BYTES];
    for (int target = 0; target < names.size(); target++) {
      WordOrders orders = ordersOf(target);
      long previous = 0;
      for (int order = 0; order < orders.size(); order++) {
        int length = orders.writeStart(order, START_BYTES[0], letters);
        long key = keyOf(letters, 0, startLength(length));
        if (order == 0 || key != previous) {
          int bit = filterBit(letters, 0);
          filter[bit >>> 6] |= 1L << bit;
          sink.accept(key, target);
        }
        previous = key;
      }
    }
  }

  WordOrders ordersOf(int target) {
    return WordOrders.ofLooseWords(names.bytes(), names.start(target), names.end(target));
  }

  private int filterBit(byte[] letters, int at) {
    return (int) (((Swar.get(letters, at) & filterMask) * Swar.MIXER) >>> 46);
  }

  private static long keyOf(byte[] letters, int at, int length) {
    long first = Swar.get(letters, at) & Swar.firstBytes(length);
    return length <= Long.BYTES
        ? first
        : first * Swar.MIXER
            + (Swar.get(letters, at + Long.BYTES) & Swar.firstBytes(length - Long.BYTES));
  }

  /** Returns the first token from one on at which a name may start, or the end. */
  int nextCandidate(Tokens tokens, int from, int end) {
    byte[] loose = tokens.loose();
    for (int token = from; token < end; token++) {
      int bit = filterBit(loose, tokens.looseStart(token));
      if ((filter[bit >>> 6] >>> bit & 1) != 0) {
        return token;
      }
    }
    return end;
  }

  /** Lists the names that may start with a token. */
  void listCandidates(Tokens tokens, int token, IntList targets) {
    targets.truncate(0);
    for (int length : startLengths) {
      byStart.addValues(keyOf(tokens.loose(), tokens.looseStart(token), length), targets);
    }
    targets.sortDistinct();
  }
}
