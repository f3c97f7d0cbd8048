package dev.nearfind.text.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Distance;
import dev.nearfind.InvalidQueryException;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the syntax to ripgrep's, by what each expression matches, and checks every refusal. */
class RegexSyntaxTest {
  private static Query regex(String expression) {
    return Query.of(expression).matchingRegularExpressions();
  }

  private static List<String> matches(Query query, String text) {
    return Finder.of(query).findAll(text).stream().map(Match::text).toList();
  }

  /** Each row is an expression, a text, and the matches with commas between them. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ¦ ",
      quoteCharacter = '«',
      textBlock =
          """
          \\d{4} ¦ 123456789 ٣٣٣٣ ¦ 1234,5678,٣٣٣٣
          sam|samwise ¦ samwise ¦ sam
          a+?b*? ¦ aab ¦ a,a
          (?U)a+b+? ¦ aabb ¦ aabb
          b(|a)* ¦ baa ¦ b
          b(a|)* ¦ baa ¦ baa
          a{2}{2} ¦ aaaaa ¦ aaaa
          a{ 1 , 2 } ¦ aaa ¦ aa,a
          a++b ¦ aab ¦ aab
          a}] ¦ a}] ¦ a}]
          a(?i)b|c ¦ aB Ab C ¦ aB,C
          (a(?i)b)c ¦ aBc aBC ¦ aBc
          (?i)k(?-i:s) ¦ \u212As KS ¦ \u212As
          (?i)[^k] ¦ Kk\u212Ax ¦ x
          (?i-u)k ¦ \u212AK ¦ K
          (?x) a\\ b [c d] # e ¦ a bd ¦ a bd
          (?P<year>\\d+)-(?<month.1>\\d+) ¦ 20-5 ¦ 20-5
          \\x41\\x{1F600}\\u00E9\\U00000042\\% ¦ A😀éB% ¦ A😀éB%
          \\p{Greek}+\\pL\\P{Ll} ¦ αβγ1 ¦ αβγ1
          \\p{sc=Cyrl}\\p{gc:Uppercase Letter}\\p{IsHan}\\p{sc!=Latin} ¦ жЖ山a жЖ山1 ¦ жЖ山1
          (?i)\\p{Lu}+ ¦ aB1 ¦ aB
          [[:alpha:]]+[[:^digit:]] ¦ éab1 cd! ¦ ab,cd!
          [:alpha:]+ ¦ alphabet ¦ alpha
          [[:nope:]]+ ¦ open ¦ open
          []a]+[^]a] ¦ a]b ¦ a]b
          [--a][a-] ¦ -- 0a ¦ --
          [a-z&&[^aeiou]]+ ¦ strength ¦ str,ngth
          [\\w--\\d--_]+ ¦ a1b_c ¦ a,b,c
          [a-g~~b-h]+ ¦ abh ¦ a,h
          x[a&&b]|y ¦ xay ¦ y
          \\<a\\w*|\\w*z\\> ¦ ab ba yz zy ¦ ab,yz
          \\b{start}.\\b{end} ¦ a bc é ¦ a,é
          \\b{start-half}-\\b{end-half} ¦ a- -b - ¦ -
          \\Ba\\B ¦ a bab éaé ¦ a,a
          (?-u:\\b\\w+) ¦ éa1 ¦ a1
          """)
  void anExpressionMatchesWhatRipgrepMatches(String expression, String text, String expected) {
    assertThat(matches(regex(expression), text)).containsExactly(expected.split(",", -1));
  }

  @Test
  void anchorsAndTheDotFollowTheirFlagsAcrossLines() {
    Map<String, List<String>> expected =
        Map.of(
            "^.", List.of("a", "c", "e"),
            "(?-m)^.|.\\z", List.of("a", "f"),
            "(?R).$", List.of("b", "d", "f"),
            ".$", List.of("b", "\r", "f"),
            "(?s)b.c", List.of("b\nc"),
            "d\\s+e", List.of("d\r\ne"));
    expected.forEach(
        (expression, texts) ->
            assertThat(
                    matches(
                        Query.of(expression).matchingAcrossLines().matchingRegularExpressions(),
                        "ab\ncd\r\nef"))
                .as(expression)
                .isEqualTo(texts));
    assertThat(matches(regex("\\A.|d\\s+e"), "ab\ncd\r\nef")).containsExactly("a", "c", "e");
  }

  /** Each row is an expression, the place of its fault, and words of the message. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ¦ ",
      quoteCharacter = '«',
      textBlock =
          """
          (a)\\1 ¦ 4 ¦ back-references
          (?P<a>a)(?P=a) ¦ 9 ¦ back-references
          😀(?=b) ¦ 2 ¦ look-around
          (?<!a)b ¦ 1 ¦ look-around
          a\\nb ¦ 2 ¦ -U
          a[\\n] ¦ 2 ¦ -U
          a(b ¦ 2 ¦ never closed
          a)b ¦ 2 ¦ closes no group
          a[b ¦ 2 ¦ never closed
          [] ¦ 1 ¦ never closed
          *a ¦ 1 ¦ nothing to repeat
          a(?i)+ ¦ 6 ¦ nothing to repeat
          a{,3} ¦ 2 ¦ {n,m}
          a{b} ¦ 2 ¦ {n,m}
          a{3,2} ¦ 2 ¦ greater
          [z-a] ¦ 2 ¦ ends before
          [\\w-a] ¦ 2 ¦ single character
          [\\b] ¦ 2 ¦ escape
          a\\Qb ¦ 2 ¦ escape
          a\\ ¦ 2 ¦ backslash
          \\0 ¦ 1 ¦ octal
          \\x4 ¦ 1 ¦ hexadecimal
          \\x{D800} ¦ 1 ¦ not a Unicode character
          \\x{110000} ¦ 1 ¦ not a Unicode character
          \\p{Klingon} ¦ 1 ¦ Klingon
          \\p{L ¦ 1 ¦ braces
          \\b{middle}a ¦ 1 ¦ start-half
          (?>a) ¦ 3 ¦ flags
          (?i-)a ¦ 5 ¦ flags
          (?ii)a ¦ 4 ¦ twice
          (?<1>a) ¦ 4 ¦ name
          (?<n>a)(?<n>b) ¦ 11 ¦ two groups
          (?-u:\\xFF) ¦ 6 ¦ single bytes
          (?-u)a. ¦ 7 ¦ single bytes
          (a{1000}){1000} ¦ 10 ¦ 100,000 states
          a{99999999999999999999} ¦ 2 ¦ 100,000 states
          """)
  void aFaultIsRefusedWithItsCauseAndPlace(String expression, int place, String words) {
    assertThatThrownBy(() -> Query.of("sound", expression).matchingRegularExpressions())
        .isInstanceOfSatisfying(
            InvalidQueryException.class,
            e -> {
              assertThat(e.reason()).isEqualTo(InvalidQueryException.Reason.INVALID_EXPRESSION);
              assertThat(e.patternIndex()).hasValue(1);
            })
        .hasMessageContaining("at character " + place + ":")
        .hasMessageContaining(words);
  }

  @Test
  void everythingWorksUpToTheLimits() {
    String deep = "(c|a".repeat(250) + "b" + ")+".repeat(250);
    assertThat(matches(regex(deep), "-aac-")).containsExactly("aac");
    assertThatThrownBy(() -> regex("(" + deep + ")")).hasMessageContaining("limit of 250");
    assertThatThrownBy(() -> regex("[".repeat(60_000))).hasMessageContaining("limit of 250");
    assertThatThrownBy(() -> regex("a" + "+".repeat(60_000)))
        .hasMessageContaining("limit of 1,000");
    String longest = "b" + "a".repeat(99_999);
    assertThat(matches(regex("ba{99999}"), longest + "a")).containsExactly(longest);
    assertThatThrownBy(() -> regex("ba{100000}")).hasMessageContaining("100,000 states");
  }

  @Test
  void errorsAreMeasuredAgainstTheShortestMatch() {
    assertThat(regex("\\d{20}(abc)?").withMaxErrorPercent(20).maxErrors(0)).isEqualTo(4);
    assertThat(
            Query.of("\\d{20}").withMaxErrorPercent(20).matchingRegularExpressions().maxErrors(0))
        .isEqualTo(4);
    assertThatThrownBy(() -> regex("ab|cdef").withMaxErrors(2))
        .hasMessageContaining("shortest match, 2");
    assertThatThrownBy(() -> regex("x*")).hasMessageContaining("empty string");
  }

  @Test
  void optionsThatMeanNothingForAnExpressionAreRefusedInEitherOrder() {
    List<UnaryOperator<Query>> options =
        List.of(
            Query::matchingLoosely,
            Query::matchingInAnyOrder,
            Query::matchingIupacCodes,
            Query::matchingBothStrands,
            Query::reportingAllEnds,
            query -> query.precededBy("A"),
            query -> query.followedBy("A"),
            query -> query.withDistance(Distance.DAMERAU));
    for (UnaryOperator<Query> option : options) {
      assertThatThrownBy(() -> option.apply(regex("\\d")))
          .hasMessageContaining("cannot be combined");
      assertThatThrownBy(() -> option.apply(Query.of("ACGT")).matchingRegularExpressions())
          .hasMessageContaining("cannot be combined");
    }
  }
}
