package dev.nearfind.match.window;

import dev.nearfind.match.rank.Ranking;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A list of matches, each packed into two longs that sort by start, end and target. */
public final class SpanList {
  private static final long[] NONE = {};

  private long[] packed;
  private int size;

  public SpanList() {
    this(NONE);
  }

  /** Takes over what {@link #toArray} gave. */
  public SpanList(long[] packed) {
    this.packed = packed;
    size = packed.length / 2;
  }

  /**
   * Adds a match.
   *
   * @param rank as {@link Ranking} gives it; for a match with no score, that is its errors
   */
  public void add(int start, int end, int target, int rank) {
    if (2 * size == packed.length) {
      packed = Arrays.copyOf(packed, Math.max(8, 4 * size));
    }
    set(size++, start, end, target, rank);
  }

  public void addAll(SpanList more) {
    if (2 * (size + more.size) > packed.length) {
      packed = Arrays.copyOf(packed, Math.max(2 * (size + more.size), 3 * size));
    }
    System.arraycopy(more.packed, 0, packed, 2 * size, 2 * more.size);
    size += more.size;
  }

  public void set(int index, int start, int end, int target, int rank) {
    packed[2 * index] = (long) start << 32 | end;
    packed[2 * index + 1] = (long) target << 32 | rank;
  }

  /**
   * Gives every match another target. The list stays sorted if the new indexes keep their order.
   */
  public void renumberTargets(IntUnaryOperator newTarget) {
    for (int i = 0; i < size; i++) {
      set(i, start(i), end(i), newTarget.applyAsInt(target(i)), rank(i));
    }
  }

  /** Adds to the offsets of all matches. */
  public void shift(int bytes) {
    for (int i = 0; i < size; i++) {
      move(i, start(i) + bytes, end(i) + bytes);
    }
  }

  /** Gives a match other offsets. */
  public void move(int index, int start, int end) {
    packed[2 * index] = (long) start << 32 | end;
  }

  /**
   * Of the matches of one pattern that have the same span, keeps the best. The list must be sorted.
   */
  public void mergeEqualSpans(IntUnaryOperator patternOfTarget) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      boolean repeats =
          kept > 0
              && packed[2 * (kept - 1)] == packed[2 * i]
              && patternOfTarget.applyAsInt(target(kept - 1))
                  == patternOfTarget.applyAsInt(target(i));
      if (!repeats || rank(i) < rank(kept - 1)) {
        kept += repeats ? 0 : 1;
        set(kept - 1, start(i), end(i), target(i), rank(i));
      }
    }
    size = kept;
  }

  /** Keeps the first {@code size} matches. */
  public void truncate(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  public int start(int index) {
    return (int) (packed[2 * index] >>> 32);
  }

  public int end(int index) {
    return (int) packed[2 * index];
  }

  public int target(int index) {
    return (int) (packed[2 * index + 1] >>> 32);
  }

  public int errors(int index) {
    return Ranking.errors(rank(index));
  }

  /** Returns the {@linkplain Ranking rank} of a match. */
  public int rank(int index) {
    return (int) packed[2 * index + 1];
  }

  /** Returns the matches whose indexes pass a test, which is asked in order. */
  public SpanList filter(IntPredicate keep) {
    SpanList kept = new SpanList();
    for (int i = 0; i < size; i++) {
      if (keep.test(i)) {
        kept.add(start(i), end(i), target(i), rank(i));
      }
    }
    return kept;
  }

  public long[] toArray() {
    return Arrays.copyOf(packed, 2 * size);
  }

  /** A merge sort, which does little where the matchers have left long runs in order. */
  public void sort() {
    long[] left = NONE;
    for (int width = 2; width < 2 * size; width *= 2) {
      for (int middle = width; middle < 2 * size; middle += 2 * width) {
        if (precedes(packed, middle, packed, middle - 2)) {
          left = left.length < width ? new long[width] : left;
          merge(left, middle - width, middle, Math.min(middle + width, 2 * size));
        }
      }
    }
  }

  private void merge(long[] left, int from, int middle, int to) {
    System.arraycopy(packed, from, left, 0, middle - from);
    for (int out = from, l = 0, r = middle; l < middle - from; out += 2) {
      if (r < to && precedes(packed, r, left, l)) {
        packed[out] = packed[r++];
        packed[out + 1] = packed[r++];
      } else {
        packed[out] = left[l++];
        packed[out + 1] = left[l++];
      }
    }
  }

  private static boolean precedes(long[] a, int i, long[] b, int j) {
    return a[i] < b[j] || (a[i] == b[j] && a[i + 1] < b[j + 1]);
  }
}
