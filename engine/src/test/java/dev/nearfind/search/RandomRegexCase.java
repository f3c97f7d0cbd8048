package dev.nearfind.search;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.match.cost.Tuning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A seeded query of regular expressions, and a corpus with near copies of what they match. */
final class RandomRegexCase {
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "aaab",
          "ACGT",
          "etaoinsETA _",
          "abcdefgh012",
          "котыКОТ ",
          "東京都大山川",
          "aéeÉ😀ж山 ",
          "kK\u212Aiİs");

  /**
   * An expression that cannot match the empty string, and a way to draw a string that it matches.
   */
  private record Drawn(String source, int shortest, Supplier<String> example) {
    Drawn then(Drawn next) {
      return new Drawn(
          source + next.source, shortest + next.shortest, () -> example.get() + next.example.get());
    }
  }

  final Random random;
  final Query query;
  private final int[] alphabet;
  private final boolean bounded;
  private final List<Drawn> expressions = new ArrayList<>();

  RandomRegexCase(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    alphabet = oneOf(ALPHABETS).codePoints().toArray();
    bounded = random.nextBoolean();
    for (int count = oneOf(List.of(1, 1, 1, 2, 3, 8)); count > 0; count--) {
      Drawn drawn = anchor("^", "\\b", "\\A", "\\B").then(expression(2));
      if (random.nextBoolean()) {
        drawn = drawn.then(gap()).then(expression(2));
      }
      expressions.add(drawn.then(anchor("$", "\\b", "\\z", "\\B")));
    }
    query = chooseQuery();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Query chooseQuery() {
    Map<String, Integer> shortest = new LinkedHashMap<>();
    expressions.forEach(drawn -> shortest.put(drawn.source(), drawn.shortest()));
    int k = oneOf(List.of(0, 0, 1, 1, 2, 3));
    Query q = Query.of(shortest.keySet()).matchingRegularExpressions();
    q = q.withMaxErrors(source -> Math.min(k, shortest.get(source) - 1));
    q = random.nextInt(3) == 0 ? q.withDistance(Distance.HAMMING) : q;
    q = random.nextInt(4) == 0 ? q.ignoringCase() : q;
    q = random.nextInt(5) == 0 ? q.ignoringAccents() : q;
    q = random.nextInt(6) == 0 ? q.matchingWholeWords() : q;
    q = random.nextInt(4) == 0 ? q.matchingAcrossLines() : q;
    q = random.nextInt(5) == 0 ? q.reportingBestPerPlace() : q;
    q = random.nextInt(10) == 0 ? q.requiringAll() : q;
    q = random.nextInt(8) == 0 ? q.andNot(noise(3) + (random.nextInt(4) == 0 ? "\n" : "")) : q;
    return random.nextInt(8) == 0 ? q.near(noise(3)).within(random.nextInt(40)) : q;
  }

  private Drawn anchor(String... anchors) {
    return new Drawn(random.nextInt(4) == 0 ? oneOf(List.of(anchors)) : "", 0, () -> "");
  }

  private Drawn gap() {
    int most = bounded ? 20 : 150;
    String source =
        oneOf(List.of("~", "~", ".", "[^#]"))
            + (bounded ? "{0,20}" : "*")
            + oneOf(List.of("", "?"));
    return new Drawn(source, 0, () -> "~".repeat(oneOf(List.of(0, 2, random.nextInt(most), most))));
  }

  private Drawn expression(int depth) {
    int kind = random.nextInt(depth > 0 ? 10 : 5);
    if (kind < 3) {
      int length = oneOf(List.of(1, 2, 4, 8));
      String literal = noise(length);
      return new Drawn(literal, length, () -> literal);
    }
    if (kind < 5) {
      String some = noise(2);
      List<String> set =
          oneOf(
              List.of(
                  List.of("[" + some + "]", some),
                  List.of("[^" + some + "]", "#"),
                  List.of("\\d", "07٣"),
                  List.of("\\w", "q_é"),
                  List.of("\\s", " \t\n"),
                  List.of("[0-2]", "02"),
                  List.of(".", some)));
      List<String> members = set.getLast().codePoints().mapToObj(Character::toString).toList();
      return new Drawn(set.getFirst(), 1, () -> oneOf(members));
    }
    Drawn first = expression(depth - 1);
    Drawn second = expression(depth - 1);
    if (kind < 7) {
      return first.then(second);
    }
    if (kind < 8) {
      return new Drawn(
          "(" + first.source() + "|" + second.source() + ")",
          Math.min(first.shortest(), second.shortest()),
          () -> (random.nextBoolean() ? first : second).example().get());
    }
    return first.then(repetition(second));
  }

  private Drawn repetition(Drawn body) {
    int kind = random.nextInt(bounded ? 3 : 5);
    String sign = List.of("?", "{3,3}", "{1,3}", "*", "+").get(kind) + oneOf(List.of("", "", "?"));
    int least = List.of(0, 3, 1, 0, 1).get(kind);
    int most = List.of(1, 3, 3, 5, 5).get(kind);
    return new Drawn(
        "(" + body.source() + ")" + sign,
        least * body.shortest(),
        () ->
            Stream.generate(body.example())
                .limit(random.nextInt(least, most + 1))
                .collect(Collectors.joining()));
  }

  /** Returns the planners' own choices a third of the time, and else any forced ones. */
  Tuning tuning() {
    return random.nextInt(3) == 0
        ? Tuning.cheapest(random.nextBoolean())
        : new Tuning(
            random.nextBoolean(),
            oneOf(
                List.of(
                    Tuning.Scanner.EXACT_MATCHERS,
                    Tuning.Scanner.PIECES,
                    Tuning.Scanner.WHOLE_TEXT)),
            oneOf(List.of(Tuning.IndexUse.values())));
  }

  Corpus corpus() {
    return new Corpus(
        List.of(
            new Corpus.Text("a", 0, null, text(12)),
            new Corpus.Text("b", 1, "title", text(4)),
            new Corpus.Text("b", 1, "body", text(8)),
            new Corpus.Text("b", 2, "body", text(4)),
            new Corpus.Text("c", 0, null, text(12))));
  }

  String text(int mostParts) {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(mostParts); parts > 0; parts--) {
      text.append(
          switch (random.nextInt(9)) {
            case 0, 1, 2 -> nearCopy();
            case 3 -> noise(random.nextInt(40));
            case 4 -> nearCopy().repeat(random.nextInt(5));
            case 5 -> "#".repeat(random.nextInt(80));
            case 6 -> "##\n".repeat(random.nextInt(12));
            default -> random.nextBoolean() ? "\n" : " ";
          });
    }
    return text.toString();
  }

  private String nearCopy() {
    List<Integer> copy =
        new ArrayList<>(oneOf(expressions).example().get().codePoints().boxed().toList());
    for (int edits = random.nextInt(query.maxErrors(0) + 2);
        edits > 0 && copy.size() > 1;
        edits--) {
      int at = random.nextInt(copy.size());
      int c = random.nextInt(12) == 0 ? '\n' : alphabet[random.nextInt(alphabet.length)];
      switch (random.nextInt(3)) {
        case 0 -> copy.add(at, c);
        case 1 -> copy.remove(/* index */ at);
        default -> copy.set(at, c);
      }
    }
    return copy.stream().map(Character::toString).collect(Collectors.joining());
  }

  private String noise(int length) {
    return random
        .ints(length, 0, alphabet.length)
        .mapToObj(i -> Character.toString(alphabet[i]))
        .collect(Collectors.joining());
  }
}
