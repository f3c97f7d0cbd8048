package dev.nearfind.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GramsTest {
  private static Set<List<Integer>> gramsOf(String text, int shift) {
    byte[] utf8 = text.getBytes(UTF_8);
    GramExtractor grams = new GramExtractor();
    grams.take(utf8, 0, utf8.length);
    return IntStream.range(0, grams.size())
        .mapToObj(i -> List.of(grams.start(i) + shift, grams.end(i) + shift, grams.key(i)))
        .collect(Collectors.toSet());
  }

  /**
   * The filter rests on this: it is why a pattern's grams are among those of any text that holds
   * it.
   */
  @Test
  void aPartOfATextHasJustTheGramsThatLieWithinIt() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      String alphabet =
          List.of("acgtACGT", "acgtacgtn", "abcdeftg _", "acgtéÀx", "ab東京я ").get(round % 5);
      String text =
          random
              .ints(60, 0, alphabet.length())
              .mapToObj(i -> alphabet.substring(i, i + 1))
              .collect(Collectors.joining());
      int from = random.nextInt(30);
      int to = from + random.nextInt(30);
      Set<List<Integer>> within = new HashSet<>(gramsOf(text, 0));
      within.removeIf(gram -> gram.get(0) < from || gram.get(1) > to);
      assertThat(gramsOf(text.substring(from, to), from)).as(text).isEqualTo(within);
    }
  }

  @Test
  void caseAndAccentsMakeNoDifference() {
    assertThat(gramsOf("Crème BRÛLÉE, Ёлка GATTACAGATTÀCA", 0))
        .isEqualTo(gramsOf("creme brulee, елка gattacagattaca", 0));
  }
}
