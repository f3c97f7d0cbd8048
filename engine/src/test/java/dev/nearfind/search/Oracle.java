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
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The definition of a match, as slow and obvious code that shares nothing with the product. */
final class Oracle {
  /** A match, in code points. */
  record Span(int start, int end, int pattern, boolean reverse, int errors) {}

  /**
   * A character as it is compared, where it came from, and whether a match may have it at an end.
   */
  private record Unit(int character, int start, int end, boolean mayStart, boolean mayEnd) {}

  private static final int NEVER = 1_000_000;
  private static final int LONGEST_GAP = 256;
  private static final Map<Integer, String> LOOSE_FORMS = new ConcurrentHashMap<>();
  private static final Pattern MARK = Pattern.compile("\\p{M}");
  private static final Pattern UNSPACED =
      Pattern.compile(
          "[\\x{E00}-\\x{EFF}\\x{1000}-\\x{109F}\\x{1780}-\\x{17FF}\\x{3040}-\\x{30FF}"
              + "\\x{3400}-\\x{9FFF}\\x{AC00}-\\x{D7A3}\\x{F900}-\\x{FAFF}\\x{FF66}-\\x{FF9F}"
              + "\\x{20000}-\\x{3FFFF}]");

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
      all.addAll(
          query.matchesRegularExpressions()
              ? new RegexOracle(query, i, this::fold).matches(text)
              : onBothStrands(query.patterns().get(i), i, query.maxErrors(i), text));
    }
    all.sort(
        Comparator.comparingInt(Span::start)
            .thenComparingInt(Span::end)
            .thenComparingInt(Span::pattern)
            .thenComparing(Span::reverse));
    List<Span> nearby =
        query.nearPatterns().stream()
            .flatMap(near -> onBothStrands(near, EXCLUDED, 0, text).stream())
            .toList();
    return all.stream()
        .filter(
            span ->
                !query.reportsBestPerPlace() || all.stream().noneMatch(other -> beats(other, span)))
        .filter(
            span ->
                query.nearPatterns().isEmpty()
                    || nearby.stream().anyMatch(near -> areClose(near, span)))
        .toList();
  }

  private boolean areClose(Span a, Span b) {
    int between = Math.max(a.start() - b.end(), b.start() - a.end());
    return between >= 0 && between <= query.nearWithin();
  }

  private boolean beats(Span a, Span b) {
    int gain = lengthLessErrors(a) - lengthLessErrors(b);
    return a.start() < b.end()
        && b.start() < a.end()
        && (gain > 0 || (gain == 0 && a.errors() < b.errors()));
  }

  private int lengthLessErrors(Span span) {
    if (query.matchesRegularExpressions()) {
      return span.end() - span.start() - span.errors();
    }
    return fold(query.patterns().get(span.pattern())).length - span.errors();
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
    Map<List<Integer>, Span> byPlace = new HashMap<>();
    for (String order : orders(pattern)) {
      for (Span span : inText(order, index, false, k, text)) {
        byPlace.merge(
            List.of(span.start(), span.end()), span, (a, b) -> b.errors() < a.errors() ? b : a);
      }
    }
    List<Span> spans = new ArrayList<>(byPlace.values());
    if (query.matchesBothStrands()) {
      spans.addAll(inText(reverseComplement(pattern), index, true, k, text));
    }
    return spans;
  }

  /** Returns the pattern, or all the orders of its words that the query seeks. */
  List<String> orders(String pattern) {
    if (!query.matchesInAnyOrder()) {
      return List.of(pattern);
    }
    List<String> words =
        Stream.of(pattern.split("(?U)[\\s,]", -1)).filter(word -> !word.isEmpty()).toList();
    if (words.size() <= 4) {
      return permutations(words);
    }
    return IntStream.range(0, words.size())
        .mapToObj(n -> join(words.subList(n, words.size())) + join(words.subList(0, n)))
        .toList();
  }

  private static String join(List<String> words) {
    return String.join(" ", words) + " ";
  }

  private static List<String> permutations(List<String> words) {
    List<String> all = new ArrayList<>(words.isEmpty() ? List.of("") : List.of());
    for (int first = 0; first < words.size(); first++) {
      List<String> rest = new ArrayList<>(words);
      String word = rest.remove(first);
      permutations(rest).forEach(tail -> all.add(word + " " + tail));
    }
    return all;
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
    boolean whole = query.matchesAcrossLines() || query.matchesLoosely() || pattern.contains("\n");
    String before = reverse ? reverseComplement(query.followingText()) : query.precedingText();
    String after = reverse ? reverseComplement(query.precedingText()) : query.followingText();
    int[][] flanks = index == EXCLUDED ? new int[2][0] : new int[][] {fold(before), fold(after)};
    int offset = 0;
    for (String part : whole ? new String[] {text} : text.split("\n", -1)) {
      int[] characters = part.codePoints().toArray();
      for (List<Unit> units : stretches(characters)) {
        for (int[] found : inStretch(fold(pattern), flanks, units, k)) {
          int start = offset + units.get(found[0]).start();
          spans.add(
              new Span(start, offset + units.get(found[1] - 1).end(), index, reverse, found[2]));
        }
      }
      offset += characters.length + 1;
    }
    return spans;
  }

  /** Returns the text as it is compared, cut where too many characters in a row are dropped. */
  private List<List<Unit>> stretches(int[] text) {
    List<List<Unit>> stretches = new ArrayList<>();
    stretches.add(new ArrayList<>());
    for (int at = 0, gap = 0; at < text.length; at++) {
      int[] compared = fold(text[at]).toArray();
      if (compared.length > 0 && gap > LONGEST_GAP) {
        stretches.add(new ArrayList<>());
      }
      gap = compared.length > 0 ? 0 : gap + 1;
      int end = at + 1;
      while (compared.length > 0 && end - at <= LONGEST_GAP && isDroppedMark(text, end)) {
        end++;
      }
      for (int n = 0; n < compared.length; n++) {
        boolean inside = !query.matchesWholeWords();
        boolean mayStart = n == 0 ? isEdge(text, at, at - 1) : inside;
        boolean mayEnd = n == compared.length - 1 ? isEdge(text, at, end) : inside;
        stretches.getLast().add(new Unit(compared[n], at, end, mayStart, mayEnd));
      }
    }
    return stretches;
  }

  private boolean isDroppedMark(int[] text, int at) {
    return at < text.length
        && fold(text[at]).findAny().isEmpty()
        && MARK.matcher(Character.toString(text[at])).matches();
  }

  private boolean isEdge(int[] text, int inside, int outside) {
    return !isWord(text, outside)
        || (query.matchesLoosely()
            && UNSPACED
                .matcher(Character.toString(text[inside]) + Character.toString(text[outside]))
                .find());
  }

  private Collection<int[]> inStretch(int[] pattern, int[][] flanks, List<Unit> units, int k) {
    int[] text = units.stream().mapToInt(Unit::character).toArray();
    int[] fewest = new int[text.length + 1];
    int[] starts = new int[text.length + 1];
    Arrays.fill(fewest, NEVER);
    for (int start = 0; start < text.length; start++) {
      if (units.get(start).mayStart() && stands(flanks[0], text, start - flanks[0].length)) {
        int[] errors =
            errorsByLength(
                pattern,
                Arrays.copyOfRange(text, start, Math.min(text.length, start + pattern.length + k)));
        for (int length = 1; length < errors.length; length++) {
          if (errors[length] < fewest[start + length]
              && units.get(start + length - 1).mayEnd()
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
    for (int i = 0; found != null && i < found.length(); i++) {
      if (allowed.indexOf(found.charAt(i)) < 0) {
        return false;
      }
    }
    return found != null;
  }

  private boolean isWord(int[] text, int at) {
    return query.matchesWholeWords()
        && at >= 0
        && at < text.length
        && Character.toString(text[at]).matches("[\\p{L}\\p{Nd}\\p{M}_]");
  }

  int[] fold(String text) {
    return text.codePoints().flatMap(this::fold).toArray();
  }

  private IntStream fold(int c) {
    if (query.matchesLoosely()) {
      return LOOSE_FORMS.computeIfAbsent(c, LooseOracle::loosen).codePoints();
    }
    int base = c;
    if (query.ignoresAccents() && c > 127) {
      String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
      base = parts.matches(".\\p{M}+") ? parts.codePointAt(0) : c;
    }
    return IntStream.of(
        query.ignoresCase() ? Character.toLowerCase(Character.toUpperCase(base)) : base);
  }
}
