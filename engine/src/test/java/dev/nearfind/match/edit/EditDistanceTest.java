package dev.nearfind.match.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Alignment;
import dev.nearfind.Distance;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the bit-parallel and the recursive counts of errors to the textbook's table. */
class EditDistanceTest {
  private static final List<String> ALPHABETS =
      List.of("ab", "abcdefghijkl", "aяп山😀\u00e1\u0161\u01e1\u0080\u0100");

  private final Random random = new Random(8);
  private int[] alphabet;

  /** Returns the last row of the table: the errors of the pattern at each end in the text. */
  private static int[] lastRow(int[] pattern, int[] text, Distance distance, boolean anchored) {
    int gap = distance == Distance.HAMMING ? 10_000 : 1;
    int[][] table = new int[pattern.length + 1][text.length + 1];
    for (int i = 0; i <= pattern.length; i++) {
      for (int j = 0; j <= text.length; j++) {
        if (i == 0 || j == 0) {
          table[i][j] = gap * (anchored ? i + j : i);
          continue;
        }
        int best = table[i - 1][j - 1] + (pattern[i - 1] == text[j - 1] ? 0 : 1);
        best = Math.min(best, gap + Math.min(table[i - 1][j], table[i][j - 1]));
        boolean swapped =
            i > 1 && j > 1 && pattern[i - 1] == text[j - 2] && pattern[i - 2] == text[j - 1];
        table[i][j] =
            swapped && distance == Distance.DAMERAU
                ? Math.min(best, table[i - 2][j - 2] + 1)
                : best;
      }
    }
    return table[pattern.length];
  }

  private int[] noise(int length) {
    return random.ints(length, 0, alphabet.length).map(i -> alphabet[i]).toArray();
  }

  private int[] spoilt(int[] original, int edits) {
    List<Integer> copy = new ArrayList<>(IntStream.of(original).boxed().toList());
    for (int left = edits; left > 0 && !copy.isEmpty(); left--) {
      int at = random.nextInt(copy.size());
      switch (random.nextInt(4)) {
        case 0 -> copy.add(at, noise(1)[0]);
        case 1 -> copy.remove(/* index */ at);
        case 2 -> copy.set(at, noise(1)[0]);
        default -> Collections.swap(copy, at, Math.max(0, at - 1));
      }
    }
    return copy.stream().mapToInt(c -> c).toArray();
  }

  private static int[] joined(int[]... parts) {
    return Stream.of(parts).flatMapToInt(IntStream::of).toArray();
  }

  private static int[] reversed(int[] text, int length) {
    return IntStream.range(0, length).map(i -> text[length - 1 - i]).toArray();
  }

  private static byte[] utf8(int[] text, int length) {
    return new String(text, 0, length).getBytes(UTF_8);
  }

  private static byte[] utf8(int[] text) {
    return utf8(text, text.length);
  }

  @ParameterizedTest
  @EnumSource(names = {"LEVENSHTEIN", "DAMERAU"})
  void myersFindsEachEndAndItsLongestSpan(Distance distance) {
    EditDistance myers = new EditDistance(distance == Distance.DAMERAU, CharacterClasses.LITERAL);
    for (int round = 0; round < 300; round++) {
      alphabet = ALPHABETS.get(round % 3).codePoints().toArray();
      int[] pattern = noise(List.of(2, 20, 63, 127, 260).get(round % 5) + random.nextInt(4));
      int k = random.nextInt(round % 2 == 0 ? Math.min(4, pattern.length) : pattern.length);
      int[] text =
          joined(
              noise(random.nextInt(9)),
              spoilt(pattern, k),
              noise(random.nextInt(150)),
              spoilt(pattern, k + 1));
      myers.load(utf8(pattern), 0, utf8(pattern).length, k, false);
      IntList ends = new IntList();
      IntList errors = new IntList();
      myers.findEnds(utf8(text), 0, utf8(text).length, ends, errors);

      int[] row = lastRow(pattern, text, distance, false);
      int[] within = IntStream.range(0, row.length).filter(end -> row[end] <= k).toArray();
      assertThat(ends.toArray())
          .isEqualTo(IntStream.of(within).map(end -> utf8(text, end).length).toArray());
      assertThat(errors.toArray()).isEqualTo(IntStream.of(within).map(end -> row[end]).toArray());
      if (within.length > 0) {
        int end = within[random.nextInt(within.length)];
        int[] byLength =
            lastRow(reversed(pattern, pattern.length), reversed(text, end), distance, true);
        int longest =
            IntStream.rangeClosed(0, end).filter(n -> byLength[n] == row[end]).max().orElseThrow();
        assertThat(myers.findStart(utf8(text), 0, utf8(text, end).length, start -> true))
            .isEqualTo(utf8(text, end - longest).length);
        assertThat(myers.errorsOfStart()).isEqualTo(row[end]);
      }
    }
  }

  @Test
  void aWindowOfReplacementsMustFitWithinItsLimit() {
    HammingDistance hamming = new HammingDistance(CharacterClasses.LITERAL);
    hamming.load(Arrays.copyOf("..abcd..".getBytes(UTF_8), 16), 2, 6, 1, false);
    byte[] text = "......aяcd........".getBytes(UTF_8);
    assertThat(hamming.errorsAt(text, 6, 11)).isEqualTo(1);
    assertThat(hamming.end()).isEqualTo(11);
    assertThat(hamming.errorsAt(text, 6, text.length)).isEqualTo(1);
    assertThat(hamming.errorsAt(text, 6, 10)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "ab, ba, 1, 2X",
    "abcd, badc, 2, 4X",
    "xab, xa, 2, 2=1I",
    "ba, a, 2, 1I1=",
    "a, ba, 2, 1D1=",
    "abcdef, aXYdef, 3, 1=2X3="
  })
  void anAlignmentKeepsEachSwapApartAndJoinsOtherRuns(
      String pattern, String text, int steps, String cigar) {
    Alignment alignment =
        Aligner.align(pattern, text, Folding.NONE, ErrorModel.DAMERAU, CharacterClasses.LITERAL);
    assertThat(alignment).hasToString(cigar);
    assertThat(alignment.steps()).hasSize(steps);
  }

  @ParameterizedTest
  @EnumSource(Distance.class)
  void aPieceGrowsIntoItsPatternJustWhereTheTableSaysSo(Distance distance) {
    int fitting = 0;
    for (int round = 0; round < 6000; round++) {
      alphabet = ALPHABETS.get(round % 3).codePoints().toArray();
      int k = 1 + random.nextInt(2);
      int[] before = noise(random.nextInt(3) * random.nextInt(7));
      int[] after = noise(random.nextInt(3) * random.nextInt(7));
      int[] piece = noise(1 + random.nextInt(8));
      int[] left = joined(noise(random.nextInt(3)), spoilt(before, random.nextInt(3)));
      int[] right = joined(spoilt(after, random.nextInt(3)), noise(random.nextInt(3)));
      int errors =
          IntStream.of(
                      lastRow(
                          reversed(before, before.length),
                          reversed(left, left.length),
                          distance,
                          true))
                  .min()
                  .orElseThrow()
              + IntStream.of(lastRow(after, right, distance, true)).min().orElseThrow();

      PackedByteStrings patterns = new PackedByteStrings();
      patterns.add(new byte[3], 0, 3);
      byte[] pattern = utf8(joined(before, piece, after));
      patterns.add(pattern, 0, pattern.length);
      byte[] text = utf8(joined(left, piece, right));
      SeedExtension extension = new SeedExtension(patterns.bytes(), ErrorModel.of(distance));
      extension.setText(Arrays.copyOf(text, text.length + random.nextInt(12)), 0, text.length);
      boolean fits =
          extension.fits(
              3,
              3 + pattern.length,
              utf8(before).length,
              utf8(after).length,
              utf8(left).length,
              text.length - utf8(right).length,
              k);
      // It may let too much pass where it guesses: at a swap, or at a replacement beyond the text.
      if (errors <= k
          || distance == Distance.LEVENSHTEIN
          || (distance == Distance.HAMMING && errors < 10_000)) {
        assertThat(fits).as("round %d", round).isEqualTo(errors <= k);
      }
      fitting += fits ? 1 : 0;
    }
    assertThat(fitting).isBetween(1500, 5500);
  }
}
