package dev.nearfind.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One table of cases, run against every algorithm, on a string, a reader and an index. */
class CasesTest {
  private static Arguments row(String name, Query query, String text, String expected) {
    return Arguments.of(name, query, text, expected);
  }

  private static Query near(String pattern, int k) {
    return Query.of(pattern).withMaxErrors(k);
  }

  static Stream<Arguments> cases() {
    String run = "a".repeat(200_000);
    return Stream.of(
        row("overlapping shifts", Query.of("aa"), "aaaa", "0-2:0 1-3:0 2-4:0"),
        row("one match a place", near("abc", 1), "xxabcxx", "2-5:0"),
        row("every end", near("abc", 1).reportingAllEnds(), "xxabcxx", "2-4:1 2-5:0 2-6:1"),
        row("an error in the first character", near("marble", 1), "a garble b", "2-8:1"),
        row("a tie takes the longest span", near("copper", 1), "coppex", "0-6:1"),
        row("errors count characters", near("大阪府", 1), "大分府", "0-3:1"),
        row("indexes are those of Java", near("ab😀cd", 1), "😁ab😁cd", "2-8:1"),
        row(
            "folding that changes the bytes",
            Query.of("kit").ignoringCase(),
            "İ \u212AİT",
            "2-5:0"),
        row("nested patterns", Query.of("rain", "bow", "rainbow"), "rainbow", "0-4:0 0-7:0 4-7:0"),
        row("within a line", near("red fox", 1), "red\nfox", ""),
        row("across lines", near("red fox", 1).matchingAcrossLines(), "red\nfox", "0-7:1"),
        row("a pattern with a line break", Query.of("d\nf"), "red\nfox", "2-5:0"),
        row(
            "a swap between two pieces",
            near("mnopqrst", 1).withDistance(Distance.DAMERAU),
            "..mnoqprst..",
            "2-10:1"),
        row(
            "replacements only",
            near("colour", 1).withDistance(Distance.HAMMING),
            "color coleur",
            "6-12:1"),
        row(
            "whole words",
            near("pin", 1).matchingWholeWords(),
            "spinner pain pin",
            "8-12:1 13-16:0"),
        row("accents", Query.of("deja").ignoringAccents().ignoringCase(), "Déjà", "0-4:0"),
        row(
            "a palindrome is on both strands",
            Query.of("GAATTC").matchingBothStrands(),
            "TGAATTCA",
            "1-7:0 1-7:0"),
        row(
            "the other strand of RNA",
            Query.of("AAUG").matchingBothStrands(),
            "CATT CAUU",
            "5-9:0"),
        row(
            "ambiguous bases are complemented",
            Query.of("aRNg").matchingBothStrands(),
            "cNYt",
            "0-4:0"),
        row("a tie of many windows that fell", near("aab", 1), run, "199997-200000:1"),
        row("a tie of many windows that rose", near("baaa", 1), "b" + run, "0-4:0"),
        row(
            "a tie that rose, and then one that fell",
            near("baaa", 1),
            "b" + run + "\n" + run,
            "0-4:0 399998-400002:1"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void everyWayOfSearchingAgrees(String name, Query query, String text, String expected)
      throws IOException {
    try (Searcher searcher = Corpus.of(text).index()) {
      for (Algorithm algorithm : Algorithm.values()) {
        Finder finder = Finder.of(query.withAlgorithm(algorithm));
        assertThat(
                finder.findAll(text).stream()
                    .map(m -> m.start() + "-" + m.end() + ":" + m.errors())
                    .collect(Collectors.joining(" ")))
            .isEqualTo(expected);
        assertThat(spans(finder.scan(name, new StringReader(text)))).isEqualTo(expected);
        assertThat(spans(searcher.search(finder, SearchOptions.defaults()))).isEqualTo(expected);
      }
    }
  }

  private static String spans(Results results) {
    return results
        .hits()
        .map(hit -> hit.start() + "-" + hit.end() + ":" + hit.errors())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @EnumSource(Distance.class)
  void theLongestPatternIsFoundWithTheMostErrors(Distance distance) throws IOException {
    Random random = new Random(4);
    int[] pattern = random.ints(Query.MAX_PATTERN_LENGTH, 'а', 'я').toArray();
    int[] copy = pattern.clone();
    for (int error = 0; error < Query.MAX_ERRORS; error++) {
      copy[30 + 65 * error] = '#';
    }
    String text = ".".repeat(5000) + new String(copy, 0, copy.length) + ".".repeat(5000);
    Query query = Query.of(new String(pattern, 0, pattern.length)).withDistance(distance);
    try (Searcher searcher = Corpus.of(text).index()) {
      assertThat(spans(searcher.search(query.withMaxErrors(1000)))).isEqualTo("5000-70536:1000");
      assertThat(spans(searcher.search(query.withMaxErrors(999)))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "marble, garble, LEVENSHTEIN, 1X5=",
    "marble, marbe, LEVENSHTEIN, 4=1I1=",
    "marble, marbhle, LEVENSHTEIN, 4=1D2=",
    "marble, mabrle, DAMERAU, 2=2X2=",
    "marble, marble, HAMMING, 6="
  })
  void cigarTakesThePatternAsTheQuery(
      String pattern, String text, Distance distance, String cigar) {
    assertThat(
            Finder.of(near(pattern, 1).withDistance(distance))
                .findAll(text)
                .getFirst()
                .alignment()
                .cigar())
        .isEqualTo(cigar);
  }

  @Test
  void malformedBytesDoNotHideTheMatchesAroundThem() {
    Random random = new Random(5);
    Finder finder = Finder.of(near("Küstenstraße", 2).ignoringCase().matchingWholeWords());
    for (int round = 0; round < 300; round++) {
      byte[] noise = new byte[random.nextInt(300)];
      random.nextBytes(noise);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      text.writeBytes(noise);
      text.writeBytes("   kustenstraße   ".getBytes(UTF_8));
      text.writeBytes(noise);
      assertThat(finder.findAll(text.toByteArray()))
          .extracting(Match::text)
          .containsExactly("kustenstraße");
    }
  }
}
