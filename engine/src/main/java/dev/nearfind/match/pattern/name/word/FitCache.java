package dev.nearfind.match.pattern.name.word;

import dev.nearfind.text.word.Tokens;
import java.util.Arrays;

/**
 * Remembers which words of a list each recent word of the text fits, because a text repeats its
 * words. Words are known by a hash of 64 bits. It belongs to one thread.
 */
public final class FitCache {
  /** Two megabytes hold the words that make up nearly all of a large corpus. */
  private static final int MAX_SLOT_BITS = 18;

  private static final int FIRST_SLOT_BITS = 8;

  /** A slot holds the rest of a hash, and in so many bits an index in {@link #fits}. */
  private static final int INDEX_BITS = 18;

  private static final long HASH_MASK = -1L << INDEX_BITS;
  private static final long MAX_FITS = 1 << 20;

  private final NameLexicon.Matcher matcher;

  /** The fits that slots refer to. Index 0 is for the words that fit nothing. */
  private long[][] fits = {new long[0]};

  private int size = 1;
  private long fitCount;
  private long[] slots = new long[1 << FIRST_SLOT_BITS];
  private int misses;

  public FitCache(NameLexicon.Matcher matcher) {
    this.matcher = matcher;
  }

  public long[] fitsOf(byte[] loose, int from, int to, boolean small) {
    long hash = Tokens.hash(loose, from, to, small);
    long slot = slots[slotOf(hash)];
    long index = slot ^ (hash << INDEX_BITS);
    return (index & HASH_MASK) == 0 && slot != 0
        ? fits[(int) index]
        : remember(hash, matcher.fitsOf(loose, from, to, small));
  }

  private int slotOf(long hash) {
    return (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
  }

  private long[] remember(long hash, long[] found) {
    boolean grows = ++misses > slots.length && slots.length < 1 << MAX_SLOT_BITS;
    if (grows || size == 1 << INDEX_BITS || fitCount > MAX_FITS) {
      slots = new long[grows ? 4 * slots.length : slots.length];
      Arrays.fill(fits, 1, size, null);
      size = 1;
      fitCount = 0;
      misses = 0;
    }
    int index = 0;
    if (found.length > 0) {
      fits = size < fits.length ? fits : Arrays.copyOf(fits, 2 * size);
      index = size++;
      fits[index] = found;
      fitCount += found.length;
    }
    slots[slotOf(hash)] = hash << INDEX_BITS | index;
    return found;
  }
}
