package dev.nearfind.text.unicode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A set of code points, kept as sorted ranges. Immutable, and equal by value. */
public final class CodePointSet {
  /** One more than the greatest code point. */
  public static final int LIMIT = Character.MAX_CODE_POINT + 1;

  public static final CodePointSet ALL = range(0, Character.MAX_CODE_POINT);

  /** For each range its first member, and the code point after its last. No two ranges touch. */
  private final int[] bounds;

  private CodePointSet(int[] bounds) {
    this.bounds = bounds;
  }

  public static CodePointSet of(int c) {
    return range(c, c);
  }

  public static CodePointSet range(int first, int last) {
    return new CodePointSet(new int[] {first, last + 1});
  }

  /** Returns the ranges of a string that holds the first and last of each, such as "azAZ". */
  public static CodePointSet ofPairs(String pairs) {
    Builder builder = new Builder();
    for (int i = 0; i < pairs.length(); i += 2) {
      builder.add(pairs.charAt(i), pairs.charAt(i + 1));
    }
    return builder.build();
  }

  public int ranges() {
    return bounds.length / 2;
  }

  public int first(int range) {
    return bounds[2 * range];
  }

  public int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  public int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  /** Returns the members in order. */
  public int[] members() {
    int[] members = new int[size()];
    for (int range = 0, count = 0; range < ranges(); range++) {
      for (int c = first(range); c <= last(range); c++) {
        members[count++] = c;
      }
    }
    return members;
  }

  public boolean contains(int c) {
    if (bounds.length == 2) {
      return c >= bounds[0] && c < bounds[1];
    }
    int found = Arrays.binarySearch(bounds, c);
    int boundsUpToIt = found >= 0 ? found + 1 : -found - 1;
    return boundsUpToIt % 2 == 1;
  }

  public boolean isAscii() {
    return bounds.length == 0 || bounds[bounds.length - 1] <= 0x80;
  }

  public CodePointSet complement() {
    Builder gaps = new Builder();
    int next = 0;
    for (int range = 0; range < ranges(); range++) {
      gaps.add(next, first(range) - 1);
      next = last(range) + 1;
    }
    return gaps.add(next, Character.MAX_CODE_POINT).build();
  }

  public CodePointSet union(CodePointSet other) {
    return new Builder().add(this).add(other).build();
  }

  public CodePointSet minus(CodePointSet other) {
    return complement().union(other).complement();
  }

  public CodePointSet intersection(CodePointSet other) {
    return minus(other.complement());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePointSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }

  /** Collects ranges, which may overlap and come in any order. */
  public static final class Builder {
    /** The first member of a range in the high half, and its last in the low half. */
    private long[] ranges = new long[4];

    private int size;

    /** Adds a range, which is empty if it ends before it starts. */
    public Builder add(int first, int last) {
      if (first <= last) {
        ranges = size < ranges.length ? ranges : Arrays.copyOf(ranges, 2 * size);
        ranges[size++] = (long) first << 32 | last;
      }
      return this;
    }

    public Builder add(CodePointSet set) {
      for (int range = 0; range < set.ranges(); range++) {
        add(set.first(range), set.last(range));
      }
      return this;
    }

    public CodePointSet build() {
      Arrays.sort(ranges, 0, size);
      int[] bounds = new int[2 * size];
      int length = 0;
      for (int i = 0; i < size; i++) {
        int first = (int) (ranges[i] >>> 32);
        int end = (int) ranges[i] + 1;
        if (length > 0 && first <= bounds[length - 1]) {
          bounds[length - 1] = Math.max(bounds[length - 1], end);
        } else {
          bounds[length++] = first;
          bounds[length++] = end;
        }
      }
      return new CodePointSet(Arrays.copyOf(bounds, length));
    }
  }
}
