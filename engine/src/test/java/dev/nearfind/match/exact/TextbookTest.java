package dev.nearfind.match.exact;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The worked examples of the textbook algorithms. */
class TextbookTest {
  static PackedByteStrings needles(String... needles) {
    PackedByteStrings strings = new PackedByteStrings();
    for (String needle : needles) {
      strings.add(needle.getBytes(UTF_8), 0, needle.getBytes(UTF_8).length);
    }
    return strings;
  }

  private static List<Integer> shifts(ExactMatcher matcher, byte[] text) {
    List<Integer> shifts = new ArrayList<>();
    matcher.find(text, 0, text.length, (needle, start) -> shifts.add(start));
    return shifts;
  }

  @Test
  void prefixFunction() {
    assertThat(KnuthMorrisPratt.prefixFunction("ababaca".getBytes(UTF_8)))
        .containsExactly(0, 0, 1, 2, 3, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000})
  void automatonTransitionsWithAndWithoutItsTable(int tableCells) {
    Automaton automaton = new Automaton(needles("ababaca"), tableCells);
    assertThat(IntStream.of('a', 'b', 'c').map(c -> automaton.next(5, (byte) c)))
        .containsExactly(1, 4, 6);
  }

  @Test
  void rabinKarpDoesNotReportSpuriousHits() {
    byte[] digits = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5};
    PackedByteStrings needles = new PackedByteStrings();
    needles.add(new byte[] {2, 6}, 0, 2);
    RabinKarp matcher = new RabinKarp(needles, 10, 11);

    assertThat(shifts(matcher::findHashHits, digits)).containsExactly(3, 4, 5, 6);
    assertThat(shifts(matcher, digits)).containsExactly(6);
  }

  @Test
  void goodSuffixShiftsAreTheLeastThatCouldMatch() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      byte[] needle = new byte[1 + random.nextInt(10)];
      for (int i = 0; i < needle.length; i++) {
        needle[i] = (byte) random.nextInt(2);
      }
      int[] least =
          IntStream.rangeClosed(0, needle.length).map(j -> leastShift(needle, j)).toArray();
      assertThat(BoyerMoore.goodSuffixShifts(needle)).as(Arrays.toString(needle)).isEqualTo(least);
    }
  }

  private static int leastShift(byte[] needle, int matchedFrom) {
    for (int shift = 1; ; shift++) {
      int by = shift;
      boolean agrees =
          IntStream.range(Math.max(matchedFrom, by), needle.length)
              .allMatch(i -> needle[i - by] == needle[i]);
      if (agrees
          && (matchedFrom - 1 - by < 0
              || needle[matchedFrom - 1 - by] != needle[matchedFrom - 1])) {
        return shift;
      }
    }
  }

  @Test
  void everyMatcherFindsTheOneValidShift() {
    byte[] needle = "abaa".getBytes(UTF_8);
    List<ExactMatcher> matchers =
        List.of(
            new Naive(needles("abaa")),
            new RabinKarp(needles("abaa")),
            new PackedRabinKarp(needles("abaa"), new int[] {0}),
            new Automaton(needles("abaa")),
            new KnuthMorrisPratt(0, needle, Prefilter.NONE),
            new BoyerMoore(0, needle, Prefilter.NONE));
    for (ExactMatcher matcher : matchers) {
      assertThat(shifts(matcher, "abcabaabc".getBytes(UTF_8))).as("%s", matcher).containsExactly(3);
    }
  }
}
