package dev.nearfind.match.exact;

import dev.nearfind.util.collect.LongIntHashMap;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Rolls a hash along the text, looks it up among the hashes of the needles, and confirms each hit.
 * Needles of mixed lengths share one pass, with one rolling hash for each width.
 */
public final class RabinKarp implements ExactMatcher {
  private static final long PRIME = (1L << 45) - 55;

  /** With more lengths than this, needles are hashed by a prefix whose length is a power of two. */
  private static final int MAX_EXACT_WIDTHS = 4;

  private final PackedByteStrings needles;
  private final long radix;
  private final long modulus;
  private final int[] widths;

  /** For each width, the weight of the byte that leaves the window: radix^width. */
  private final long[] weights;

  /** From a width and a hash to a needle; {@link #sameHash} leads to the others. */
  private final LongIntHashMap needleByHash = new LongIntHashMap();

  private final int[] sameHash;

  public RabinKarp(PackedByteStrings needles) {
    this(needles, 256, PRIME);
  }

  RabinKarp(PackedByteStrings needles, long radix, long modulus) {
    this.needles = needles;
    this.radix = radix;
    this.modulus = modulus;
    int[] lengths = IntStream.range(0, needles.size()).map(needles::length).distinct().toArray();
    IntUnaryOperator widthOf = lengths.length <= MAX_EXACT_WIDTHS ? n -> n : Integer::highestOneBit;
    widths = Arrays.stream(lengths).map(widthOf).distinct().sorted().toArray();
    weights = new long[widths.length];
    for (int w = 0; w < widths.length; w++) {
      weights[w] = 1;
      for (int i = 0; i < widths[w]; i++) {
        weights[w] = weights[w] * radix % modulus;
      }
    }
    sameHash = new int[needles.size()];
    for (int needle = 0; needle < needles.size(); needle++) {
      int w = Arrays.binarySearch(widths, widthOf.applyAsInt(needles.length(needle)));
      long key = key(w, hash(needles.bytes(), needles.start(needle), widths[w]));
      sameHash[needle] = needleByHash.get(key);
      needleByHash.put(key, needle);
    }
  }

  private long hash(byte[] bytes, int from, int width) {
    long hash = 0;
    for (int at = from; at < from + width; at++) {
      hash = (hash * radix + (bytes[at] & 0xFF)) % modulus;
    }
    return hash;
  }

  private static long key(int w, long hash) {
    return hash << 5 | w;
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    findHashHits(
        text,
        from,
        to,
        (needle, shift) -> {
          if (needles.occursAt(needle, text, shift, to)) {
            sink.found(needle, shift);
          }
        });
  }

  /** Reports where the hashes agree, spurious hits included. */
  void findHashHits(byte[] text, int from, int to, Sink sink) {
    long[] hashes = new long[widths.length];
    for (int shift = from; shift < to; shift++) {
      for (int w = 0; w < widths.length && widths[w] <= to - shift; w++) {
        if (shift == from) {
          hashes[w] = hash(text, from, widths[w]);
        } else {
          long leaving = (text[shift - 1] & 0xFF) * weights[w];
          long entering = text[shift + widths[w] - 1] & 0xFF;
          hashes[w] = Math.floorMod(hashes[w] * radix - leaving + entering, modulus);
        }
        for (int n = needleByHash.get(key(w, hashes[w])); n >= 0; n = sameHash[n]) {
          sink.found(n, shift);
        }
      }
    }
  }
}
