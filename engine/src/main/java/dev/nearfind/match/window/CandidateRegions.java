package dev.nearfind.match.window;

import java.util.Arrays;

/**
 * Collects the regions of a window that may hold matches, and merges those of a target that touch.
 */
public final class CandidateRegions {
  public interface Visitor {
    void check(int target, int from, int to);
  }

  /** Beyond this many targets, several share a slot of {@link #recent}. */
  private static final int MAX_SLOTS = 1 << 22;

  private final int slots;

  /** A target in the high half, and an offset in the low half. */
  private long[] starts = new long[64];

  private long[] ends = new long[64];
  private int size;

  /** By target, the index of its latest region. Dense hits extend that, and so take no memory. */
  private int[] recent = new int[0];

  public CandidateRegions(int targets) {
    slots = Math.min(targets, MAX_SLOTS);
  }

  public void add(int target, int from, int to) {
    recent = recent.length == 0 ? new int[slots] : recent;
    int slot = target < slots ? target : target % slots;
    long start = (long) target << 32 | from;
    long end = (long) target << 32 | to;
    int latest = recent[slot];
    if (latest < size && start <= ends[latest] && end >= starts[latest]) {
      starts[latest] = Math.min(start, starts[latest]);
      ends[latest] = Math.max(end, ends[latest]);
      return;
    }
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    recent[slot] = size;
    starts[size] = start;
    ends[size++] = end;
  }

  public void clear() {
    size = 0;
  }

  /** Returns the number of regions that are held, of which some may yet be merged. */
  public int size() {
    return size;
  }

  /** Visits the merged regions by target and place, forgets them, and returns their number. */
  public int drain(Visitor visitor) {
    // Starts and ends that are sorted separately still describe the same union. It has a gap where
    // the (i+1)-th start lies beyond the i-th end.
    if (size > 1) {
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
    }
    int merged = 0;
    for (int first = 0, i = 0; i < size; i++) {
      if (i + 1 == size || starts[i + 1] > ends[i]) {
        visitor.check((int) (ends[i] >>> 32), (int) starts[first], (int) ends[i]);
        first = i + 1;
        merged++;
      }
    }
    size = 0;
    return merged;
  }
}
