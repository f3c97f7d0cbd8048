package dev.nearfind.match.pattern.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Distance;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Examples of each rule for names, at the default score. */
class NameRulesTest {
  private static List<Match> find(String name, String text) {
    return Finder.of(Query.of(name).matchingNames()).findAll(text.replace("\\n", "\n"));
  }

  private static int score(String name, String text) {
    return Finder.of(Query.of(name).matchingNames().withMinScore(1)).findAll(text).stream()
        .mapToInt(match -> match.score().orElseThrow())
        .max()
        .orElse(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '"',
      textBlock =
          """
          John Smith = Smith, John
          John Smith = J. Smith
          John Smith = Jon Smyth
          John Smith = John Snith
          John Smith = J0hn Smith
          John Smith = John Sm|th
          John Smith = john.smith
          John Smith = JohnSmith
          John Smith = johnsmith
          John Smith = J O H N S M I T H
          John Smith = John Michael Smith
          John Smith = John "Jack" Smith
          John Michael Smith = John Smith
          John Michael Smith = John M. Smith
          SMITH, John Michael = John Smith
          J. K. Quillfeather = Joanna Quillfeather
          Dr Robert Miller Jr. = Bob Miller
          Ben Nelson = Benjamin Nelson
          Christopher Lee = Chris Lee
          Margaret Quillfeather = Margret Qulllfeather
          Margaret Quillfeather = margaret quilfeather
          Ottoline Quillfeather = Ottolme Quillfeather
          Ottoline Quillfeather = Ottoline Qui11feather
          Margaret Quillfeather = Margret Quill feather
          Margaret Quillfeather = Margret Quil-\\nfeather
          Margaret Quillfeather = Margret\\n * Quillfeather
          Ivan Petrov = Иваном Петровым
          Ivan Petrov = Петров Иван Сергеевич = Петров Иван
          Юлия Щербакова = Yulia Shcherbakova
          Γεώργιος Μπαλτάς = Georgios Baltas
          Nikos Christodoulou = Νίκος Χριστοδούλου
          Mikhail Zhukovsky = Mihail Joukovski
          Jürgen Müller = Juergen Mueller
          Youssef al-Qasim = Yusuf Kasim
          Muhammad Hassan = Mohammed Hasan
          Abd al-Rahman Tabrizi = Abdulrahman Tabrizi
          Jan van der Berg = Jan Berg
          Sean O'Neil = Sean O’Neill
          Maria Garcia Lopez = Maria Garcia
          Acme Trading Ltd = Acme Trading Limited
          Acme Trading S.A. = ACME TRADING LLC = ACME TRADING
          OOO Romashka = ООО «Ромашка» = Ромашка
          Gladstone = Gladstoue
          山田 太郎 = 太郎山田
          """)
  void finds(ArgumentsAccessor row) {
    String matched = row.getString(row.size() - 1).replace("\\n", "\n");
    assertThat(find(row.getString(0), "so " + row.getString(1) + " said"))
        .extracting(Match::text)
        .containsExactly(matched);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '"',
      textBlock =
          """
          John Smith = Mary Smith
          John Smith = John Brown
          John Smith = Smith
          John Smith = jsmith
          John Smith = John S.
          John Smith = John went to see Smyth
          John Smith = setJohnSmith
          Li Wei = Lu Wen
          Mark Brown = dark brown
          Luis Rodriguez Olivera = Luis Rodriguez Morfin
          Jean-Pierre Vigier = Jean-Pierre Dupont
          Eva Sas = Eva Lohman
          Acme Trading Ltd = Apex Trading Ltd
          Acme Trading Ltd = Acme Mining Ltd
          Studio 54 Ltd = Studio 55 Ltd
          """)
  void doesNotFind(String name, String text) {
    assertThat(find(name, "so " + text + " said")).isEmpty();
  }

  @Test
  void anInitialAndAFamilyNameMakeAnAddress() {
    assertThat(find("John Smith", "<jsmith@example.org>"))
        .extracting(Match::text)
        .containsExactly("jsmith");
  }

  @Test
  void aFamilyNameCountsAloneWhereTheDocumentHasTheWholeName() {
    String text = "Smith came. John Smith left, and so did the smith. Smith's hat stayed.";
    assertThat(find("John Smith", text)).extracting(Match::start).containsExactly(0, 12, 51);
    assertThat(find("Acme Bank", "Acme Bank left. The Bank stayed.")).hasSize(1);
  }

  @Test
  void scoresOrderMatchesAsAReviewerWould() {
    assertThat(
            Stream.of(
                    "Anna Quillfeather",
                    "Quillfeather, Anna",
                    "Anna Qulllfeather",
                    "Anna Maria Quillfeather",
                    "A. Quillfeather",
                    "A. Qulllfeather")
                .map(text -> score("Anna Quillfeather", text))
                .toList())
        .startsWith(100)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(score("Acme Trading Ltd", "Acme Trading Limited"))
        .isGreaterThan(score("Acme Trading Ltd", "Acne Trading Ltd"));
  }

  @Test
  void anIdentifierIsALooseLiteralWithItsErrors() {
    Query query = Query.of("Li", "XY 1234 5678").matchingNames().withMaxErrors(2);
    assertThat(Finder.of(query).findAll("xy12 3456 78, XY-12345670, 1234 5678 XY9999; Lu, Li"))
        .extracting(match -> match.text() + " " + match.score().orElseThrow())
        .containsExactly("xy12 3456 78 100", "XY-12345670 90", "1234 5678 80", "Li 100");
  }

  @Test
  void aLongRunOfOneWordIsCoveredWithoutOverlaps() {
    assertThat(find("Bora Bora", "Bora ".repeat(20_000))).hasSize(10_000);
  }

  @Test
  void optionsThatHaveNoMeaningForNamesAreRefused() {
    Query names = Query.of("ACGT").matchingNames();
    List<UnaryOperator<Query>> options =
        List.of(
            Query::reportingAllEnds,
            Query::matchingBothStrands,
            Query::matchingIupacCodes,
            query -> query.withDistance(Distance.HAMMING),
            query -> query.followedBy("A"));
    for (UnaryOperator<Query> option : options) {
      assertThatThrownBy(() -> option.apply(names)).hasMessageContaining("cannot be combined");
      assertThatThrownBy(() -> option.apply(Query.of("ACGT")).matchingNames())
          .hasMessageContaining("cannot be combined");
    }
  }
}
