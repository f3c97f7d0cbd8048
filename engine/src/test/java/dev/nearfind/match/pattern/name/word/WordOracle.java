package dev.nearfind.match.pattern.name.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The rules for one word, as slow and obvious code with no tables to look words up in. It shares
 * the respelling and the lists of words with the product, and has its own copy of the points.
 */
public final class WordOracle {
  /** What a word of a text costs as a word of a name, before any small first letter. */
  public record Cost(int points, int errors) {}

  private static final List<String> ALIKE = List.of("bp", "dt", "fv", "ghk");
  private static final Map<String, Spelling> SPELLINGS = new ConcurrentHashMap<>();

  private WordOracle() {}

  public static Spelling spell(String loose) {
    return SPELLINGS.computeIfAbsent(loose, word -> new Spelling().set(word));
  }

  /** Returns null if the words do not fit. */
  public static Cost compare(String name, String text, boolean small) {
    if (name.equals(text)) {
      return new Cost(0, 0);
    }
    Spelling listed = spell(name);
    Spelling written = spell(text);
    if (!listed.isComparableWith(written)) {
      return null;
    }
    boolean sameScript = listed.script == written.script;
    int plainEdits = sameScript ? edits(name, text) : 99;
    int keyEdits = edits(listed.key(), written.key());
    int shorterKey = Math.min(listed.key().length(), written.key().length());
    boolean longEnough = Math.min(name.length(), text.length()) >= (small ? 6 : 4);
    int allowed =
        shorterKey < 3 || !longEnough
            ? 0
            : shorterKey < 5 || Math.min(name.length(), text.length()) < 7 || small ? 1 : 2;
    boolean oneWrongLetter = plainEdits == 1 && longEnough;
    boolean sameConsonants =
        listed.consonants() != 0 && listed.consonants() == written.consonants();

    List<Integer> weights = new ArrayList<>();
    if (keyEdits <= allowed || (sameConsonants && !small && (longEnough || !sameScript))) {
      weights.add(weight(listed.key(), written.key()));
    }
    if (oneWrongLetter) {
      weights.add(10);
    }
    List<Integer> costs = new ArrayList<>();
    for (int weight : weights) {
      int heavier = weight + Math.max(0, weight - 10) / 2;
      int total = sameScript ? 9 * heavier + 20 * Math.max(0, plainEdits - keyEdits) : 8 * heavier;
      costs.add(2 + total / Math.max(name.length(), text.length()));
    }
    if (oneWrongLetter) {
      costs.add(20);
    }
    String stem = listed.key().replaceFirst("[aeiou]$", "");
    if (!small
        && stem.length() > 3
        && written.key().startsWith(stem)
        && written.key().length() > stem.length()
        && WordLists.isCaseEnding(written, stem.length())) {
      costs.add(5);
    }
    int cost = costs.stream().mapToInt(points -> points).min().orElse(99);
    return cost > 30 ? null : new Cost(cost, Math.min(plainEdits, keyEdits));
  }

  public static boolean isShortForm(String name, String text) {
    String first = spell(name).key();
    String second = spell(text).key();
    boolean isStart =
        Math.min(first.length(), second.length()) >= 3
            && Math.abs(first.length() - second.length()) >= 2
            && (first.startsWith(second) || second.startsWith(first));
    return spell(name).isComparableWith(spell(text))
        && (isStart || WordLists.areSynonyms(spell(name), spell(text)));
  }

  private static int edits(String a, String b) {
    return distance(a, b, (x, y) -> 1, x -> 1, 1);
  }

  private static int weight(String a, String b) {
    return distance(a, b, WordOracle::weightOfReplacing, x -> "aeiouh".indexOf(x) >= 0 ? 6 : 10, 6);
  }

  private static int weightOfReplacing(int x, int y) {
    Predicate<String> hasBoth = letters -> letters.indexOf(x) >= 0 && letters.indexOf(y) >= 0;
    return hasBoth.test("aeiou")
        ? 5
        : hasBoth.test("uv") || ALIKE.stream().anyMatch(hasBoth) ? 6 : 10;
  }

  private static int distance(
      String a, String b, IntBinaryOperator replace, IntUnaryOperator gap, int swap) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = i == 0 ? 1 : 0; j <= b.length(); j++) {
        d[i][j] = 999;
        if (i > 0) {
          d[i][j] = Math.min(d[i][j], d[i - 1][j] + gap.applyAsInt(a.charAt(i - 1)));
        }
        if (j > 0) {
          d[i][j] = Math.min(d[i][j], d[i][j - 1] + gap.applyAsInt(b.charAt(j - 1)));
        }
        if (i > 0 && j > 0) {
          char x = a.charAt(i - 1);
          char y = b.charAt(j - 1);
          d[i][j] = Math.min(d[i][j], d[i - 1][j - 1] + (x == y ? 0 : replace.applyAsInt(x, y)));
          if (i > 1 && j > 1 && x == b.charAt(j - 2) && y == a.charAt(i - 2)) {
            d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + swap);
          }
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
