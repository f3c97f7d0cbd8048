package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A part of every string that an expression matches. Immutable. */
public sealed interface Factor {
  /**
   * Characters in a row, each from a set.
   *
   * @param forms for each set its members as they are folded, or none if there are too many to list
   * @param maxOffset the most characters before the run, or {@link Regex#UNBOUNDED}
   */
  record Run(List<CodePointSet> sets, List<int[]> forms, int maxOffset) implements Factor {
    int length() {
      return sets.size();
    }

    /** Returns the UTF-8 of each string that some positions can be, all of which have forms. */
    List<byte[]> strings(int from, int to) {
      int count = 1;
      for (int at = from; at < to; at++) {
        count *= forms.get(at).length;
      }
      List<byte[]> strings = new ArrayList<>();
      byte[] buffer = new byte[Utf8.MAX_CHARACTER_BYTES * (to - from)];
      for (int number = 0; number < count; number++) {
        int length = 0;
        for (int at = from, rest = number; at < to; rest /= forms.get(at++).length) {
          length = Utf8.put(forms.get(at)[rest % forms.get(at).length], buffer, length);
        }
        strings.add(Arrays.copyOf(buffer, length));
      }
      return strings;
    }
  }

  /** All the factors of at least one branch. */
  record Choice(List<List<Factor>> branches) implements Factor {}
}
