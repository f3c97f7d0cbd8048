package dev.nearfind.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
