package dev.nearfind.search;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The definition of a match, as slow and obvious code that shares nothing with the product. */
final class Oracle {
  /** A match, in code points. */
  record Span(int start, int end, int pattern, boolean reverse, int errors) {}

  private static final int NEVER = 1_000_000;

  /** The index that stands for an excluded pattern, to which flanks do not apply. */
  private static final int EXCLUDED = -1;

  private static final Map<Character, String> BASES = new HashMap<>();

  static {
    for (String code :
        "AA CC GG TT UT RAG YCT KGT MAC SCG WAT BCGT DAGT HACT VACG NACGT".split(" ", -1)) {
      BASES.put(code.charAt(0), code.substring(1));
    }
  }

  private final Query query;

  Oracle(Query query) {
    this.query = query;
  }

  /** Returns the matches of all patterns in a text, in order. */
  List<Span> matches(String text) {
    List<Span> all = new ArrayList<>();
    for (int i = 0; i < query.patterns().size(); i++) {
      all.addAll(onBothStrands(query.patterns().get(i), i, query.maxErrors(i), text));
    }
    all.sort(
        Comparator.comparingInt(Span::start)
            .thenComparingInt(Span::end)
            .thenComparingInt(Span::pattern)
            .thenComparing(Span::reverse));
    return query.reportsBestPerPlace()
        ? all.stream().filter(span -> all.stream().noneMatch(other -> beats(other, span))).toList()
        : all;
  }

  private boolean beats(Span a, Span b) {
    int gain = lengthLessErrors(a) - lengthLessErrors(b);
    return a.start() < b.end()
        && b.start() < a.end()
        && (gain > 0 || (gain == 0 && a.errors() < b.errors()));
  }

  private int lengthLessErrors(Span span) {
    String pattern = query.patterns().get(span.pattern());
    return pattern.codePointCount(0, pattern.length()) - span.errors();
  }

  /** Returns whether the texts of a document or a record meet the query's conditions. */
  boolean admits(List<String> texts) {
    for (String excluded : query.notPatterns()) {
      if (texts.stream().anyMatch(text -> !onBothStrands(excluded, EXCLUDED, 0, text).isEmpty())) {
        return false;
      }
    }
    return !query.requiresAll()
        || texts.stream()
                .flatMap(text -> matches(text).stream())
                .map(Span::pattern)
                .distinct()
                .count()
            == query.patterns().size();
  }

  private List<Span> onBothStrands(String pattern, int index, int k, String text) {
    List<Span> spans = new ArrayList<>(inText(pattern, index, false, k, text));
    if (query.matchesBothStrands()) {
      spans.addAll(inText(reverseComplement(pattern), index, true, k, text));
    }
    return spans;
  }

  static String reverseComplement(String bases) {
    StringBuilder other = new StringBuilder();
    bases
        .chars()
        .forEach(
            base -> other.insert(0, "TGCAYRMKSWVHDBN".charAt("ACGTRYKMSWBDHVN".indexOf(base))));
    return other.toString();
  }

  private List<Span> inText(String pattern, int index, boolean reverse, int k, String text) {
    List<Span> spans = new ArrayList<>();
    boolean whole = query.matchesAcrossLines() || pattern.contains("\n");
    String before = reverse ? reverseComplement(query.followingText()) : query.precedingText();
    String after = reverse ? reverseComplement(query.precedingText()) : query.followingText();
    int[][] flanks = index == EXCLUDED ? new int[2][0] : new int[][] {fold(before), fold(after)};
    int offset = 0;
    for (String part : whole ? new String[] {text} : text.split("\n", -1)) {
      int[] characters = part.codePoints().toArray();
      for (int[] found : inPart(fold(pattern), flanks, characters, k)) {
        spans.add(new Span(offset + found[0], offset + found[1], index, reverse, found[2]));
      }
      offset += characters.length + 1;
    }
    return spans;
  }

  private Collection<int[]> inPart(int[] pattern, int[][] flanks, int[] original, int k) {
    int[] text = fold(new String(original, 0, original.length));
    int[] fewest = new int[text.length + 1];
    int[] starts = new int[text.length + 1];
    Arrays.fill(fewest, NEVER);
    for (int start = 0; start < text.length; start++) {
      if (!isWord(original, start - 1) && stands(flanks[0], text, start - flanks[0].length)) {
        int[] errors =
            errorsByLength(
                pattern,
                Arrays.copyOfRange(text, start, Math.min(text.length, start + pattern.length + k)));
        for (int length = 0; length < errors.length; length++) {
          if (errors[length] < fewest[start + length]
              && !isWord(original, start + length)
              && stands(flanks[1], text, start + length)) {
            fewest[start + length] = errors[length];
            starts[start + length] = start;
          }
        }
      }
    }
    boolean every = query.reportsAllEnds() || query.distance() == Distance.HAMMING;
    Map<Integer, int[]> kept = new HashMap<>();
    for (int end = 0; end <= text.length; end++) {
      if (fewest[end] <= k && (every || fewest[end] == 0 || endsLocalMinimum(fewest, end))) {
        kept.merge(
            every ? end : starts[end],
            new int[] {starts[end], end, fewest[end]},
            (shorter, longer) -> longer[2] <= shorter[2] ? longer : shorter);
      }
    }
    return kept.values();
  }

  private static boolean endsLocalMinimum(int[] errors, int end) {
    int first = end;
    while (first > 0 && errors[first - 1] == errors[end]) {
      first--;
    }
    return (end + 1 == errors.length || errors[end + 1] > errors[end])
        && (first == 0 || errors[first - 1] > errors[end]);
  }

  /** Returns the errors between the pattern and each prefix of the text. */
  private int[] errorsByLength(int[] pattern, int[] text) {
    int[][] table = new int[pattern.length + 1][text.length + 1];
    int gap = query.distance() == Distance.HAMMING ? NEVER : 1;
    for (int i = 0; i <= pattern.length; i++) {
      for (int j = 0; j <= text.length; j++) {
        int best = i + j == 0 ? 0 : NEVER;
        best = i > 0 ? Math.min(best, table[i - 1][j] + gap) : best;
        best = j > 0 ? Math.min(best, table[i][j - 1] + gap) : best;
        if (i > 0 && j > 0) {
          best = Math.min(best, table[i - 1][j - 1] + (fits(pattern[i - 1], text[j - 1]) ? 0 : 1));
        }
        if (query.distance() == Distance.DAMERAU
            && i > 1
            && j > 1
            && fits(pattern[i - 1], text[j - 2])
            && fits(pattern[i - 2], text[j - 1])) {
          best = Math.min(best, table[i - 2][j - 2] + 1);
        }
        table[i][j] = best;
      }
    }
    return table[pattern.length];
  }

  /** Returns whether a string stands in a text with no error. Both are folded. */
  boolean stands(int[] wanted, int[] text, int at) {
    return at >= 0
        && at + wanted.length <= text.length
        && IntStream.range(0, wanted.length).allMatch(i -> fits(wanted[i], text[at + i]));
  }

  private boolean fits(int wanted, int c) {
    if (!query.matchesIupacCodes()) {
      return wanted == c;
    }
    String found = c < 128 ? BASES.get(Character.toUpperCase((char) c)) : null;
    String allowed = BASES.get(Character.toUpperCase((char) wanted));
    return found != null && found.chars().allMatch(base -> allowed.indexOf(base) >= 0);
  }

  private boolean isWord(int[] text, int at) {
    return query.matchesWholeWords()
        && at >= 0
        && at < text.length
        && Character.toString(text[at]).matches("[\\p{L}\\p{Nd}\\p{M}_]");
  }

  int[] fold(String text) {
    return text.codePoints().map(this::fold).toArray();
  }

  private int fold(int c) {
    int base = c;
    if (query.ignoresAccents() && c > 127) {
      String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
      base = parts.matches(".\\p{M}+") ? parts.codePointAt(0) : c;
    }
    return query.ignoresCase() ? Character.toLowerCase(Character.toUpperCase(base)) : base;
  }
}
