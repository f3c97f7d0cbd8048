package dev.nearfind.lucene;

import dev.nearfind.Distance;
import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.text.unicode.Nucleotides;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random query, and texts that hold near copies of its patterns. */
final class RandomSearch {
  private static final List<String> ALPHABETS =
      List.of(
          "ACGT",
          "abcdefghijklmnopqrstuvwxyz   ",
          "etaoinETAO1 .-_'",
          "sSßfiﬁeéÉæø\u0301İı ",
          "котыКОТйёеабв -",
          "東京都大山川がｶ𠀋😀 。");

  private static final List<String> SYLLABLES =
      List.of(
          "al", "bar", "che", "dro", "ev", "fin", "gor", "han", "ist", "ko", "lé", "mir", "ov",
          "sha", "tan", "yu");

  private final Random random;
  private final boolean names;
  private final boolean expressions;
  private final int[] alphabet;
  private final boolean bases;
  private final List<String> patterns = new ArrayList<>();
  private final Query query;

  RandomSearch(Random random) {
    this.random = random;
    String letters = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
    alphabet = letters.codePoints().toArray();
    names = oneIn(4);
    expressions = !names && oneIn(3);
    bases = !names && letters.equals("ACGT");
    for (int left = oneIn(2) ? 1 : 1 + random.nextInt(oneIn(4) ? 40 : 3); left > 0; left--) {
      int length =
          oneIn(10)
              ? 60 + random.nextInt(120)
              : oneIn(8) ? random.nextInt(4) : 6 + random.nextInt(16);
      patterns.add(names ? name() : Character.toString(alphabet[0]) + noise(length));
    }
    query = chooseQuery();
  }

  Query query() {
    return query;
  }

  private Query chooseQuery() {
    List<String> sought =
        expressions ? patterns.stream().map(this::expressionFor).toList() : patterns;
    Query chosen =
        oneIn(4)
            ? Query.ofEntries(
                sought.stream().map(p -> ListEntry.of("id" + random.nextInt(3), p)).toList())
            : Query.of(sought);
    chosen = expressions ? chosen.matchingRegularExpressions() : chosen;
    chosen =
        names
            ? chosen.matchingNames().withMinScore(oneIn(2) ? 70 : 30 + random.nextInt(70))
            : chosen;
    chosen = maybe(chosen, 4, Query::matchingLoosely);
    chosen = maybe(chosen, 8, Query::matchingInAnyOrder);
    chosen = maybe(chosen, 2, q -> q.withMaxErrors(1 + random.nextInt(3)));
    chosen = maybe(chosen, 4, q -> q.withMaxErrorPercent(20));
    chosen = maybe(chosen, 2, q -> q.withDistance(oneIn(2) ? Distance.DAMERAU : Distance.HAMMING));
    chosen = maybe(chosen, 3, Query::ignoringCase);
    chosen = maybe(chosen, 3, Query::ignoringAccents);
    chosen = maybe(chosen, 5, Query::matchingWholeWords);
    chosen = maybe(chosen, 4, Query::matchingAcrossLines);
    chosen = maybe(chosen, 8, Query::reportingAllEnds);
    chosen = maybe(chosen, 6, Query::reportingBestPerPlace);
    chosen = maybe(chosen, 5, Query::requiringAll);
    chosen = maybe(chosen, 6, q -> q.andNot(noise(3)));
    // The test joins the values of a whole document, which these would match or see across.
    chosen =
        chosen.matchesAcrossLines() || names
            ? chosen
            : maybe(chosen, 2, Query::judgingWholeDocuments);
    chosen = maybe(chosen, 6, q -> q.near(noise(1 + random.nextInt(3))).within(random.nextInt(40)));
    chosen = maybe(chosen, 12, q -> q.followedBy(noise(1)));
    chosen = maybe(chosen, 2, Query::matchingBothStrands);
    return maybe(chosen, 4, Query::matchingIupacCodes);
  }

  /** Sets an option one time in so many, unless the query refuses it. */
  private Query maybe(Query query, int odds, UnaryOperator<Query> option) {
    try {
      return oneIn(odds) ? option.apply(query) : query;
    } catch (InvalidQueryException refused) {
      return query;
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(6); parts > 0; parts--) {
      text.append(oneIn(3) ? nearCopy() : noise(random.nextInt(40)))
          .append(oneIn(2) ? " " : oneIn(2) ? "\n" : "");
    }
    return text.toString();
  }

  private String nearCopy() {
    String pattern = patterns.get(random.nextInt(patterns.size()));
    if (names) {
      pattern = respell(pattern);
    }
    if (oneIn(4)) {
      pattern =
          bases
              ? Nucleotides.reverseComplement(pattern)
              : String.join(" ", List.of(pattern.split(" ", -1)).reversed());
    }
    List<String> copy =
        new ArrayList<>(pattern.codePoints().mapToObj(Character::toString).toList());
    for (int edits = random.nextInt(query.maxErrors(0) + 2);
        edits > 0 && copy.size() > 1;
        edits--) {
      int at = random.nextInt(copy.size() - 1);
      switch (random.nextInt(6)) {
        case 0 -> copy.add(at, noise(1));
        case 1 -> copy.remove(/* index */ at);
        case 2 -> copy.set(at, noise(1));
        case 3 -> copy.set(at, copy.get(at).toUpperCase(Locale.ROOT));
        case 4 -> copy.add(at, oneIn(2) ? "-\n" : ".".repeat(random.nextInt(300)));
        default -> Collections.swap(copy, at, at + 1);
      }
    }
    return String.join("", copy);
  }

  /** Returns a name of a few words, or now and then an identifier. */
  private String name() {
    return oneIn(8)
        ? "X" + random.nextInt(1_000_000, 10_000_000)
        : Stream.generate(this::word)
            .limit(oneIn(2) ? 2 : 1 + random.nextInt(5))
            .collect(Collectors.joining(" "));
  }

  /** Returns an expression that matches the start of a text, and more. */
  private String expressionFor(String text) {
    StringBuilder expression = new StringBuilder();
    for (int c : text.codePoints().limit(30).toArray()) {
      String literal = String.format(Locale.ROOT, "\\x{%x}", c);
      expression.append(
          switch (random.nextInt(20)) {
            case 0 -> ".";
            case 1 -> "[" + literal + "a-c]";
            case 2 -> literal + "+";
            case 3 -> "(" + literal + "|xyz)";
            case 4 -> literal + "\\w{0,3}";
            default -> literal;
          });
    }
    return expression + (oneIn(5) ? "|aaa.?bb" : "");
  }

  private String word() {
    String word =
        random
            .ints(2 + random.nextInt(3), 0, SYLLABLES.size())
            .mapToObj(SYLLABLES::get)
            .collect(Collectors.joining());
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private String respell(String name) {
    String family = name.substring(name.lastIndexOf(' ') + 1);
    return " "
        + switch (random.nextInt(8)) {
          case 0 -> name.charAt(0) + ". " + family;
          case 1 -> name.replace(" ", oneIn(2) ? "" : "-");
          case 2 -> name.replaceFirst(" ", " " + word() + " ");
          case 3 -> name + " came. Then " + family + " left";
          case 4 -> name.replace("ov", "off").replace("sha", "cha").replace("yu", "iou");
          case 5 -> name.toLowerCase(Locale.ROOT);
          default -> name;
        }
        + " ";
  }

  private String noise(int length) {
    return new String(
        random.ints(length, 0, alphabet.length).map(i -> alphabet[i]).toArray(), 0, length);
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }
}
