package dev.nearfind.store.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GramExtractorTest {
  private static final List<String> ALPHABETS =
      List.of(
          "acgtACGT",
          "acgtacgtacgtn\n",
          "abcdeftg _",
          "acgtéÀx",
          "abcdezyxwvu09ßø\n\t(",
          "ab東京я 、。",
          "abcdefgh1.,~\u0301ßﬁ≠\uFDFA");

  private record Gram(int start, int end, int key) {}

  private final Random random = new Random(1);
  private final GramList list = new GramList();

  private String randomText(int round) {
    String alphabet = ALPHABETS.get(round % ALPHABETS.size());
    return random
        .ints(60, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private Set<Gram> gramsOf(String pattern, int shift) {
    byte[] utf8 = Utf8.encode(pattern);
    GramExtractor.takePattern(utf8, 0, utf8.length, list);
    return IntStream.range(0, list.size())
        .mapToObj(i -> new Gram(list.start(i) + shift, list.end(i) + shift, list.key(i)))
        .collect(Collectors.toSet());
  }

  private Set<Integer> keysOfText(String text) {
    byte[] utf8 = Utf8.encode(text);
    GramExtractor.takeText(utf8, 0, utf8.length, list);
    return keys();
  }

  private Set<Integer> keys() {
    return IntStream.range(0, list.size()).mapToObj(list::key).collect(Collectors.toSet());
  }

  /**
   * The filter rests on this: a pattern's grams are among those of any text that holds it, and an
   * error spoils only the grams that span it.
   */
  @Test
  void aPartOfAPatternHasJustTheGramsThatLieWithinIt() {
    for (int round = 0; round < 6000; round++) {
      String text = randomText(round);
      int from = random.nextInt(30);
      int to = from + random.nextInt(30);
      Set<Gram> within = new HashSet<>(gramsOf(text, 0));
      within.removeIf(gram -> gram.start() < from || gram.end() > to);
      assertThat(gramsOf(text.substring(from, to), from)).as(text).isEqualTo(within);
    }
  }

  @Test
  void theFastPathForTextGivesTheSameKeys() {
    for (int round = 0; round < 6000; round++) {
      String text = randomText(round);
      gramsOf(text, 0);
      assertThat(keys()).as(text).isEqualTo(keysOfText(text));
    }
  }

  @Test
  void aTextHasEachGramOfItsLooseFormInOneFormOrTheOther() {
    for (int round = 0; round < 6000; round++) {
      String text = randomText(round);
      Set<Integer> held = keysOfText(text);
      byte[] loose = Utf8.encode(LooseCharacters.reduce(text));
      GramExtractor.takeLoosePattern(loose, 0, loose.length, list);
      assertThat(list.size()).isPositive();
      for (int key : keys()) {
        assertThat(IntStream.of(GramKeys.storedKeys(key))).containsAnyElementsOf(held);
      }
    }
  }

  @Test
  void aTrigramThatCrossesASpaceDoesNotNominateForAWord() {
    assertThat(keysOfText("at hey")).doesNotContainAnyElementsOf(keysOfText("the"));
  }

  @Test
  void punctuationAtEitherEndOfAPatternNarrowsIt() {
    for (String pattern : List.of("kfree(", "kfree_", "_kfree", "*kfree")) {
      assertThat(keysOfText(pattern)).hasSize(keysOfText("kfree").size() + 1);
    }
  }

  @Test
  void eachRunOfEightBasesHasAKeyOfItsOwn() {
    Set<Integer> keys = new HashSet<>();
    for (int bases = 0; bases < 1 << 16; bases++) {
      StringBuilder run = new StringBuilder();
      for (int i = 0; i < 8; i++) {
        run.append("ACGT".charAt(bases >> (2 * i) & 3));
      }
      keys.add(Collections.max(keysOfText(run.toString())));
    }
    assertThat(keys.size()).isEqualTo(1 << 16);
    assertThat(Collections.max(keys)).isEqualTo(GramKeys.LIMIT - 1);
  }

  @Test
  void caseAndAccentsMakeNoDifference() {
    assertThat(gramsOf("Crème BRÛLÉE, Ёлка GATTACAGATTÀCA", 0))
        .isEqualTo(gramsOf("creme brulee, елка gattacagattaca", 0));
  }

  /** Loose grams serve plain queries only because of this, which must hold outside NFC too. */
  @Test
  void charactersThatAnyFoldingMakesEqualHaveTheSameLooseFormAndTheSameFold() {
    List<String> different = new ArrayList<>();
    for (Folding folding : Folding.values()) {
      for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
        int folded = folding.fold(c);
        if (folded != c
            && !(looseForm(c).equals(looseForm(folded))
                && Folding.BOTH.fold(c) == Folding.BOTH.fold(folded))) {
          different.add(folding + " " + Integer.toHexString(c));
        }
      }
    }
    assertThat(different).isEmpty();
  }

  private static String looseForm(int c) {
    return LooseCharacters.reduce(Character.toString(c));
  }
}
