package dev.nearfind.match.edit;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import java.util.function.IntPredicate;

/**
 * Finds where approximate matches of one pattern end, and where each starts. Reusable: call {@link
 * #load} for each pattern. Not thread-safe.
 */
public final class EditDistance {
  private final MyersColumn[] shortColumns;
  private final MyersColumn[] longColumns;
  private int[] pattern = new int[Long.SIZE];
  private int length;
  private int k;

  /** The character that no match crosses, or -1. */
  private int barrier;

  private MyersColumn forwards;
  private MyersColumn backwards;
  private boolean backwardsLoaded;
  private int errorsOfStart;

  /** Makes a distance in which swapping two neighbours is one error, or two. */
  public EditDistance(boolean swaps, CharacterClasses classes) {
    shortColumns =
        new MyersColumn[] {
          new SingleWordMyersColumn(swaps, classes), new SingleWordMyersColumn(swaps, classes)
        };
    longColumns =
        new MyersColumn[] {
          new BandedMyersColumn(swaps, classes), new BandedMyersColumn(swaps, classes)
        };
    forwards = shortColumns[0];
    backwards = shortColumns[1];
  }

  public void load(byte[] utf8, int from, int to, int k, boolean acrossLines) {
    if (pattern.length < to - from) {
      pattern = new int[to - from];
    }
    length = 0;
    for (int at = from; at < to; ) {
      int next = Utf8.next(utf8, at, to);
      pattern[length++] = Utf8.character(utf8, at, next);
      at = next;
    }
    this.k = k;
    barrier = acrossLines ? -1 : '\n';
    MyersColumn[] columns = length <= Long.SIZE ? shortColumns : longColumns;
    forwards = columns[0];
    backwards = columns[1];
    forwards.load(pattern, length, /* backwards= */ false, k);
    backwardsLoaded = false;
  }

  /** Adds each end of a span in a range that is within k, and its fewest errors, to two lists. */
  public void findEnds(byte[] text, int from, int to, IntList ends, IntList errors) {
    MyersColumn column = forwards;
    column.reset(false);
    for (int at = from; at < to; ) {
      int c = text[at++];
      if (c < 0) {
        int start = at - 1;
        at = Utf8.ceiling(text, at, to);
        c = Utf8.character(text, start, at);
      } else if (c == barrier) {
        column.reset(false);
        continue;
      }
      int fewest = column.advance(c);
      if (fewest <= k) {
        ends.add(at);
        errors.add(fewest);
      }
    }
  }

  /**
   * Returns the start of the longest span with the fewest errors that ends at {@code end}, or -1 if
   * none is within k. It reads the pattern and the text backwards from there.
   *
   * @param limit where the text starts
   * @param mayStart says which starts count
   */
  public int findStart(byte[] text, int limit, int end, IntPredicate mayStart) {
    if (!backwardsLoaded) {
      backwards.load(pattern, length, /* backwards= */ true, k);
      backwardsLoaded = true;
    }
    backwards.reset(true);
    int best = -1;
    errorsOfStart = k;
    for (int at = end, taken = 0; at > limit && taken < length + errorsOfStart; taken++) {
      int start = Utf8.previous(text, at, limit);
      int c = Utf8.character(text, start, at);
      if (c == barrier) {
        break;
      }
      int errors = backwards.advance(c);
      if (errors <= errorsOfStart && mayStart.test(start)) {
        errorsOfStart = errors;
        best = start;
      }
      at = start;
    }
    return best;
  }

  /** Returns the errors of the span that {@link #findStart} found last. */
  public int errorsOfStart() {
    return errorsOfStart;
  }
}
