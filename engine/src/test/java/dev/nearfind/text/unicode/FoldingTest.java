package dev.nearfind.text.unicode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.PackedByteStrings;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FoldingTest {
  /** Unicode 15.0, which Java 21 has, lacks the partners that version 16 gave these two. */
  private static final Set<Integer> CASED_LATER = Set.of(0x019B, 0x0264);

  @Test
  void theTablesAgreeWithTheJdkOnEveryCharacterThatBothKnow() {
    IntStream wrong =
        IntStream.range(0, 0x20000)
            .filter(
                c ->
                    Character.isDefined(c)
                        && Folding.isWordCharacter(c)
                        && !CASED_LATER.contains(c))
            .filter(c -> Folding.isWordCharacter(Character.toUpperCase(c)))
            .filter(
                c ->
                    Folding.CASE.fold(c) != Character.toLowerCase(Character.toUpperCase(c))
                        || Folding.ACCENTS.fold(c) != base(c));
    assertThat(wrong).isEmpty();
    assertThat("aZ_7éя東\u0301٣".codePoints()).allMatch(Folding::isWordCharacter);
    assertThat(" -@[`{/:²😀。".codePoints()).noneMatch(Folding::isWordCharacter);
  }

  private static int base(int c) {
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    return parts.length() > 1 && parts.matches(".\\p{M}+") ? parts.codePointAt(0) : c;
  }

  @ParameterizedTest
  @EnumSource(Folding.class)
  void theIndexJoinsWhatAnyQueryJoinsAndWordsStayWords(Folding folding) {
    IntStream wrong =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(
                c ->
                    Folding.BOTH.fold(folding.fold(c)) != Folding.BOTH.fold(c)
                        || Folding.isWordCharacter(folding.fold(c)) != Folding.isWordCharacter(c));
    assertThat(wrong).isEmpty();
  }

  @Test
  void theFoldingOfTheIndexIsFrozen() {
    int[] folded =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT).map(Folding.BOTH::fold).toArray();
    assertThat(Arrays.hashCode(folded))
        .as("a change needs a new index format")
        .isEqualTo(760634598);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void textOfAnyLengthFoldsAsItsCharactersDoWhereAPatternHasThem(boolean vectors) {
    int[] alphabet =
        "aZ@[`{kK\u212AéÉ😀東\u023A\u2C65яЯрРпПЀ\u1C80в\uD801\uDC00\uD801\uDC28"
            .codePoints()
            .toArray();
    Random random = new Random(7);
    for (int round = 0; round < 600; round++) {
      Folding folding = List.of(Folding.CASE, Folding.ACCENTS, Folding.BOTH).get(round % 3);
      int[] sought =
          random
              .ints(1 + round % 7, 0, alphabet.length)
              .map(i -> folding.fold(alphabet[i]))
              .toArray();
      byte[] pattern = Utf8.encode(new String(sought, 0, sought.length));
      PackedByteStrings patterns = new PackedByteStrings();
      patterns.add(pattern, 0, pattern.length);
      FoldedText folded = new FoldedText(new FoldableCharacters(folding, patterns), vectors);
      for (int length : new int[] {round / 3, round / 9}) {
        int[] given =
            random
                .ints(length, 0, round % 2 == 0 ? alphabet.length : 10)
                .map(i -> alphabet[i])
                .toArray();
        byte[] text = Utf8.encode("É" + new String(given, 0, length) + "É");
        folded.fold(text, 2, text.length - 2);
        int[] got = Utf8.decode(folded.bytes(), 0, folded.length()).codePoints().toArray();
        assertThat(got).hasSize(length);
        for (int i = 0, at = 2, foldedAt = 0;
            i < length;
            at += Utf8.length(given[i]), foldedAt += Utf8.length(got[i++])) {
          int wanted = folding.fold(given[i]);
          boolean matters = IntStream.of(sought).anyMatch(c -> c == wanted);
          assertThat(got[i]).isIn(wanted, matters ? wanted : given[i]);
          assertThat(List.of(folded.toFolded(at), folded.toOriginal(foldedAt)))
              .containsExactly(foldedAt, at);
        }
      }
    }
  }

  @Test
  void allOfAsciiFoldsAWordAtATimeAsItDoesAlone() {
    byte[] ascii = new byte[128];
    for (int c = 0; c < ascii.length; c++) {
      ascii[c] = (byte) c;
    }
    FoldedText folded = new FoldedText(Folding.CASE);
    folded.fold(ascii, 0, ascii.length);
    assertThat(new String(folded.bytes(), 0, folded.length(), UTF_8))
        .isEqualTo(new String(ascii, UTF_8).toLowerCase(Locale.ROOT));
  }
}
