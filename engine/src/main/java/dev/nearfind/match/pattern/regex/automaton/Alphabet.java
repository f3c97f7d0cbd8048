package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides the characters into the classes that an automaton cannot tell apart, so that a state
 * needs one transition for each class. It belongs to one thread.
 */
final class Alphabet {
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int REPLACEMENT = 0xFFFD;

  /** Where each interval of code points starts. No set starts or ends within an interval. */
  private final int[] starts;

  private final int[] classOfInterval;
  private final int[] representatives;

  /** The classes of the Basic Multilingual Plane, filled a page at a time as text needs them. */
  private final int[] @Nullable [] pages = new int[(Character.MAX_VALUE + 1) / PAGE][];

  Alphabet(List<CodePointSet> sets) {
    starts = boundsOf(sets);
    classOfInterval = new int[starts.length];
    int[] sizes = new int[starts.length];
    sizes[0] = starts.length;
    int classes = 1;
    int[] covered = new int[starts.length];
    int[] renamed = new int[starts.length];
    for (CodePointSet set : sets) {
      IntList intervals = intervalsOf(set);
      for (int i = 0; i < intervals.size(); i++) {
        covered[classOfInterval[intervals.get(i)]]++;
      }
      // A class that lies only partly in the set is split in two.
      for (int i = 0; i < intervals.size(); i++) {
        int old = classOfInterval[intervals.get(i)];
        if (covered[old] > 0) {
          renamed[old] = covered[old] == sizes[old] ? old : classes++;
          sizes[old] -= covered[old];
          sizes[renamed[old]] += covered[old];
          covered[old] = 0;
        }
        classOfInterval[intervals.get(i)] = renamed[old];
      }
    }
    representatives = new int[classes];
    for (int interval = starts.length - 1; interval >= 0; interval--) {
      representatives[classOfInterval[interval]] = starts[interval];
    }
  }

  private static int[] boundsOf(List<CodePointSet> sets) {
    IntList all = new IntList();
    all.add(0);
    for (CodePointSet set : sets) {
      for (int range = 0; range < set.ranges(); range++) {
        all.add(set.first(range));
        all.add((set.last(range) + 1) % CodePointSet.LIMIT);
      }
    }
    int[] bounds = all.toArray();
    Arrays.sort(bounds);
    int distinct = 1;
    for (int bound : bounds) {
      if (bound != bounds[distinct - 1]) {
        bounds[distinct++] = bound;
      }
    }
    return Arrays.copyOf(bounds, distinct);
  }

  private IntList intervalsOf(CodePointSet set) {
    IntList intervals = new IntList();
    for (int range = 0; range < set.ranges(); range++) {
      int interval = intervalOf(set.first(range));
      while (interval < starts.length && starts[interval] <= set.last(range)) {
        intervals.add(interval++);
      }
    }
    return intervals;
  }

  private int intervalOf(int c) {
    int found = Arrays.binarySearch(starts, c);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the number of classes. As a class, that number stands for the edge of the text. */
  int size() {
    return representatives.length;
  }

  /** Returns one character of a class. */
  int representative(int characterClass) {
    return representatives[characterClass];
  }

  int classOf(int c) {
    return classOfInterval[intervalOf(c)];
  }

  /** Returns the class of the character that occupies a range of UTF-8. */
  int classOf(byte[] text, int from, int to) {
    int c = Utf8.character(text, from, to);
    if (c > Character.MAX_VALUE) {
      return classOf(c);
    }
    // An overlong encoding is not the ASCII that it spells.
    c = c < 0x80 && text[from] < 0 ? REPLACEMENT : c;
    int[] page = pages[c >> PAGE_BITS];
    return (page != null ? page : fillPage(c >> PAGE_BITS))[c & (PAGE - 1)];
  }

  private int[] fillPage(int number) {
    int[] page = new int[PAGE];
    int first = number << PAGE_BITS;
    for (int i = 0, interval = intervalOf(first); i < PAGE; i++) {
      interval += interval + 1 < starts.length && starts[interval + 1] == first + i ? 1 : 0;
      page[i] = classOfInterval[interval];
    }
    pages[number] = page;
    return page;
  }

  long bytes() {
    return (long) Integer.BYTES * (2 * starts.length + 3 * PAGE);
  }
}
