package dev.nearfind.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Distance;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.query.CompiledQuery;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each kind of seed to the oracle, with errors at every position of a pattern and so at every
 * border of its pieces. The pattern is one of a list that is long enough to get that kind of seed.
 */
class SeedsTest {
  private static final int OTHER_PATTERNS = 150;
  private static final int MAX_COPIES = 1500;

  private final Random random = new Random(13);

  static Stream<Arguments> cases() {
    String letters = "abcdefghijklmnopqrstuvwxyz";
    return Stream.of(Distance.values())
        .flatMap(
            distance ->
                Stream.of(
                    Arguments.of(distance, letters, 7, 1, "batched rabin-karp"),
                    Arguments.of(
                        distance, letters, distance == Distance.DAMERAU ? 10 : 8, 2, "in one pass"),
                    Arguments.of(distance, letters, 11, 2, "batched rabin-karp"),
                    Arguments.of(distance, letters + "éж山", 14, 2, "batched rabin-karp"),
                    Arguments.of(distance, letters, 19, 3, "batched rabin-karp"),
                    Arguments.of(distance, letters, 90, 10, "batched rabin-karp"),
                    Arguments.of(distance, "ACGT", 12, 1, "rabin-karp on bases"),
                    Arguments.of(distance, "ACGT", 20, 3, "rabin-karp on bases"),
                    Arguments.of(distance, "AACCGGTTRYN", 20, 2, "rabin-karp on bases")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noPlacementOfErrorsHidesAMatch(
      Distance distance, String alphabet, int length, int k, String algorithm) {
    List<String> patterns =
        Stream.generate(() -> noise(alphabet, length)).distinct().limit(OTHER_PATTERNS).toList();
    String pattern = patterns.getFirst();
    String bases =
        alphabet.contains("N") ? pattern.replaceAll("[RN]", "G").replace('Y', 'T') : pattern;
    List<String> copies = new ArrayList<>();
    addCopies(bases, k, 0, distance, alphabet.replaceAll("[RYN]", ""), copies);
    Collections.shuffle(copies, random);
    copies.subList(Math.min(copies.size(), MAX_COPIES * 10 / length), copies.size()).clear();
    // Some copies touch the edge of their line, and the others have text around them.
    copies.replaceAll(
        copy -> noise(alphabet, random.nextInt(3)) + copy + noise(alphabet, random.nextInt(3)));
    String text = String.join("\n", copies);

    Function<List<String>, Query> query =
        list -> {
          Query base = Query.of(list).withMaxErrors(k).withDistance(distance).reportingAllEnds();
          return alphabet.contains("N") ? base.matchingIupacCodes() : base;
        };
    List<Oracle.Span> expected = new Oracle(query.apply(List.of(pattern))).matches(text);
    assertThat(expected.size()).isGreaterThan(copies.size() / 2);

    // The cut follows the statistics, so each of them puts the borders in other places.
    byte[] sample = text.getBytes(UTF_8);
    for (TextStatistics statistics :
        List.of(TextStatistics.NONE, new TextStatistics(sample, sample.length))) {
      CompiledQuery compiled =
          new CompiledQuery(query.apply(patterns), Tuning.cheapest(/* vectors= */ false));
      compiled.plan().expect(statistics, 1 << 24);
      assertThat(compiled.plan().explain())
          .contains(statistics == TextStatistics.NONE ? algorithm : "rabin-karp");
      assertThat(
              new Finder(compiled)
                  .findAll(text).stream()
                      .filter(match -> match.patternIndex() == 0)
                      .map(
                          match ->
                              new Oracle.Span(match.start(), match.end(), 0, false, match.errors()))
                      .toList())
          .isEqualTo(expected);
    }
  }

  /** Adds copies with errors from a position on: at all placements of two, and some of more. */
  private void addCopies(
      String copy, int errors, int from, Distance distance, String alphabet, List<String> copies) {
    if (errors == 0 || from >= copy.length()) {
      copies.add(copy);
      return;
    }
    int step = errors > 3 ? copy.length() / errors : 1;
    for (int at = from + random.nextInt(step); at < copy.length(); at += step) {
      String head = copy.substring(0, at);
      String other = noise(alphabet.replace(copy.substring(at, at + 1), ""), 1);
      int kinds = distance == Distance.HAMMING ? 1 : distance == Distance.LEVENSHTEIN ? 3 : 4;
      int first = errors > 2 ? random.nextInt(kinds) : 0;
      for (int kind = first; kind < (errors > 2 ? first + 1 : kinds); kind++) {
        String changed =
            switch (kind) {
              case 0 -> head + other + copy.substring(at + 1);
              case 1 -> head + copy.substring(at + 1);
              case 2 -> head + other + copy.substring(at);
              default ->
                  at + 1 == copy.length()
                      ? copy
                      : head + copy.charAt(at + 1) + copy.charAt(at) + copy.substring(at + 2);
            };
        if (copy.length() > 30 && errors <= 3) {
          addRandomErrors(changed, errors - 1, at + 2, alphabet, copies);
        } else {
          addCopies(
              changed,
              errors - 1,
              at + (kind == 1 ? 0 : kind == 3 ? 2 : 1),
              distance,
              alphabet,
              copies);
        }
      }
    }
  }

  private void addRandomErrors(
      String copy, int errors, int from, String alphabet, List<String> copies) {
    StringBuilder changed = new StringBuilder(copy);
    for (int i = 0; i < errors && from < copy.length(); i++) {
      changed.setCharAt(random.nextInt(from, copy.length()), noise(alphabet, 1).charAt(0));
    }
    copies.add(changed.toString());
  }

  @Test
  void aPatternFullOfNIsNotExpanded() {
    Query query = Query.of("N".repeat(500) + "GATTACAGGC" + "N".repeat(500)).matchingIupacCodes();
    String text = noise("ACGT", 20_000) + "GATTACAGGC" + noise("ACGT", 600);
    try (Results results = Finder.of(query).scan("genome", new StringReader(text))) {
      assertThat(results.hits().map(Hit::start)).containsExactly(19_500L);
      assertThat(results.work().verifications()).isLessThan(20);
      assertThat(results.explain()).contains("for 1 seeds");
    }
  }

  @Test
  void aScanLearnsWhichPiecesAreCommonInItsText() {
    // The guess takes capitals to be rare, so it starts with a piece of nothing but the heading.
    String line = "[XQZJ-KWV] " + "some other words of the entry\n";
    Query query = Query.of("[XQZJ-KWV] antiseneties").withMaxErrors(1);
    try (Results results =
        Finder.of(query).scan("text", new StringReader(line.repeat(1_000_000)))) {
      assertThat(results.hits()).isEmpty();
      assertThat(results.work().pieceHits()).isBetween(1L, 400_000L);
    }
  }

  private String noise(String alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }
}
