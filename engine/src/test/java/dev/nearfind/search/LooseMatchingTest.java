package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nearfind.Alignment;
import dev.nearfind.InvalidQueryException;
import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.UnicodeTableGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loose matching and any order, on examples whose answers were worked out from the definition. */
class LooseMatchingTest {
  private static Query loose(String pattern) {
    return Query.of(pattern).matchingLoosely();
  }

  private static List<String> found(Query query, String text) {
    return Finder.of(query).findAll(text).stream().map(m -> m.text() + "~" + m.errors()).toList();
  }

  @Test
  void everyCharacterHasTheLooseFormThatTheOracleGivesIt() {
    assumeTrue(UnicodeTableGenerator.jdkHasUnicode16(), "needs the Unicode data of Java 24 or 25");
    assertThat(
            IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(
                    c ->
                        !LooseCharacters.reduce(Character.toString(c))
                            .equals(LooseOracle.loosen(c))))
        .isEmpty();
  }

  @Test
  void onlyLettersAndDigitsCount() {
    assertThat(found(loose("Quillfeather"), "(Quill-\nfeather) Q U I L L F E A T H E R."))
        .containsExactly("Quill-\nfeather~0", "Q U I L L F E A T H E R~0");
    assertThat(found(loose("O'Wobble"), "O’Wobble, OWOBBLE"))
        .containsExactly("O’Wobble~0", "OWOBBLE~0");
    assertThat(found(loose("Strasse").withMaxErrors(1), "Straße, Stroße"))
        .containsExactly("Straße~0", "Stroße~1");
  }

  @Test
  void aMatchHoldsWholeCharactersWithTheirMarks() {
    assertThat(found(loose("s"), "ß")).containsExactly("ß~0");
    assertThat(found(loose("cafe"), "cafe\u0301\u0323!")).containsExactly("cafe\u0301\u0323~0");
    assertThat(found(loose("e"), "e" + "\u0301".repeat(300)))
        .containsExactly("e" + "\u0301".repeat(256) + "~0");
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "\n", "’", "😀"})
  void noMatchCrossesMoreThan256DroppedCharacters(String dropped) {
    assertThat(found(loose("ab"), "a" + dropped.repeat(256) + "b")).hasSize(1);
    assertThat(found(loose("abcd").withMaxErrors(1), "ab" + dropped.repeat(257) + "cd")).isEmpty();
    assertThat(found(loose("a" + dropped.repeat(999) + "b"), "ab")).hasSize(1);
  }

  @Test
  void wholeWordsAreThoseOfTheTextAsItIs() {
    Query query = loose("Lenin").matchingWholeWords();
    assertThat(found(query, "stolen in Le-nin, Lenin_ Lening")).containsExactly("Le-nin~0");
    assertThat(found(loose("mas").matchingWholeWords(), "Maß")).isEmpty();
    assertThat(found(loose("京都").matchingWholeWords(), "東京都に")).hasSize(1);
    assertThat(found(loose("Sony").matchingWholeWords(), "これはSonyの")).hasSize(1);
  }

  @Test
  void aShareOfErrorsCountsLettersAndDigitsWhicheverIsAskedForFirst() {
    Query query = Query.of("a. b. c. d. e.");
    assertThat(query.withMaxErrorPercent(20).maxErrors(0)).isEqualTo(2);
    assertThat(query.withMaxErrorPercent(20).matchingLoosely().maxErrors(0)).isEqualTo(1);
    assertThat(query.matchingLoosely().withMaxErrorPercent(20).maxErrors(0)).isEqualTo(1);
  }

  @Test
  void fourWordsComeInEveryOrderAndMoreInEveryRotation() {
    Query four = Query.of("a,b c\u00A0d").matchingInAnyOrder();
    assertThat(found(four, "B D A C")).containsExactly("B D A C~0");
    Query five = Query.of("a b c d e").matchingInAnyOrder();
    assertThat(found(five, "d e a b c x b a c d e")).containsExactly("d e a b c~0");
    assertThat(found(Query.of("x").matchingInAnyOrder().andNot("a b"), "x B-A")).isEmpty();
  }

  @Test
  void anAlignmentShowsTheTextAsItIsAndCountsWhatIsCompared() {
    Query query = Query.of("Otto Strasse").matchingInAnyOrder().withMaxErrors(1);
    Match match = Finder.of(query).findAll("STRA-ßE, 0tto").getFirst();
    assertThat(match.pattern()).isEqualTo("Otto Strasse");
    assertThat(match.alignment().cigar()).isEqualTo("7=1X3=");
    assertThat(match.alignment().steps())
        .containsExactly(
            new Alignment.Step(Alignment.Edit.KEPT, "Strasse ", "STRA-ßE, "),
            new Alignment.Step(Alignment.Edit.REPLACED, "O", "0"),
            new Alignment.Step(Alignment.Edit.KEPT, "tto", "tto"));
  }

  @Test
  void whatCannotBeMatchedLooselyIsRefused() {
    assertRefused(() -> Query.of("a", "->").matchingLoosely(), Reason.EMPTY_PATTERN, "'->' has no");
    assertRefused(() -> loose("a").andNot("?"), Reason.EMPTY_PATTERN, "excluded pattern '?'");
    assertRefused(
        () -> Query.of("a...b").withMaxErrors(2).matchingLoosely(),
        Reason.PATTERN_TOO_SHORT,
        "in letters and digits, 2");
    assertRefused(() -> loose("xyz").matchingBothStrands(), Reason.CONFLICTING_OPTIONS, "strands");
    assertRefused(
        () -> Query.of("ACGT").matchingIupacCodes().matchingInAnyOrder(),
        Reason.CONFLICTING_OPTIONS,
        "IUPAC");
  }

  private static void assertRefused(Supplier<Query> query, Reason reason, String message) {
    assertThatThrownBy(query::get)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidQueryException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void theLongestPatternWorksWhenItsLooseFormIsLonger() throws IOException {
    StringBuilder letters = new StringBuilder();
    new Random(1)
        .ints(Query.MAX_PATTERN_LENGTH, 0, 5)
        .forEach(i -> letters.append("ßﬃxyz".charAt(i)));
    String text = "so " + letters.toString().replace("ß", "S-S") + " be it";
    CompiledQuery query = new CompiledQuery(loose(letters.toString()).withMaxErrors(2));
    try (Searcher searcher = Corpus.of(text).index()) {
      assertThat(searcher.search(new Finder(query), SearchOptions.defaults()).hits())
          .extracting(hit -> List.of(hit.start(), hit.end(), (long) hit.errors()))
          .containsExactly(List.of(3L, text.length() - 6L, 0L));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "\u0301", "\uFDFA"})
  void theContextOfAWindowDoesNotGrowWithARunOfOneCharacter(String character) {
    byte[] run = Utf8.encode(character.repeat(30_000));
    WindowCutter cutter = new CompiledQuery(loose("marmalade").withMaxErrors(2)).cutter();
    Window window = cutter.window(run, 0, 12_000, 12_006, run.length);
    assertThat(window.end() - window.start()).isLessThan(1100);
    assertThat(cutter.needsTextAfter(run, 12_006, 12_606)).isFalse();
  }
}
