package dev.nearfind.search;

import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.Location;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the results of a search must be, worked out from the oracle, as rows of text. */
final class Expected {
  private record Found(
      Corpus.Text text, Oracle.Span span, int from, int to, int line, int lastLine, int order) {}

  private final Query query;
  private final boolean best;
  private final int around;
  private final List<Found> found;

  Expected(Query query, SearchOptions options, Corpus corpus) {
    this.query = query;
    best = options.best().isPresent();
    around = options.around().orElse(0);
    Oracle oracle = new Oracle(query);
    List<Found> all = new ArrayList<>();
    Map<String, Set<String>> linesByDocument = new HashMap<>();
    for (Corpus.Text text : corpus.texts()) {
      List<String> unit =
          corpus.texts().stream()
              .filter(t -> t.document().equals(text.document()) && t.record() == text.record())
              .map(Corpus.Text::content)
              .toList();
      if (!options.documentFilter().orElse(name -> true).test(text.document())
          || !oracle.admits(unit)) {
        continue;
      }
      for (Oracle.Span span : oracle.matches(text.content())) {
        int from = text.content().offsetByCodePoints(0, span.start());
        int to = text.content().offsetByCodePoints(0, span.end());
        Set<String> lines =
            linesByDocument.computeIfAbsent(text.document(), name -> new HashSet<>());
        lines.add(name(text) + lineAt(text, from));
        if (lines.size() <= options.maxLinesPerDocument().orElse(Long.MAX_VALUE)) {
          all.add(
              new Found(
                  text, span, from, to, lineAt(text, from), lineAt(text, to - 1), all.size()));
        }
      }
    }
    if (best) {
      all.sort(Comparator.comparingInt(one -> one.span.errors()));
    }
    found =
        all.stream()
            .limit(options.best().orElse(Integer.MAX_VALUE))
            .limit(options.limit().orElse(Long.MAX_VALUE))
            .toList();
  }

  private static int lineAt(Corpus.Text text, int index) {
    return 1 + (int) text.content().substring(0, index).chars().filter(c -> c == '\n').count();
  }

  private static String name(Corpus.Text text) {
    return text.document() + "/" + text.record() + "/" + text.id() + "/" + text.field() + ":";
  }

  private static String name(Location at) {
    return at.document()
        + "/"
        + at.recordNumber().orElse(0)
        + "/"
        + at.recordId().orElse(null)
        + "/"
        + at.field().orElse(null)
        + ":";
  }

  List<String> hits() {
    return found.stream().map(one -> row(one) + surroundings(one)).toList();
  }

  private List<String> surroundings(Found one) {
    int[] text = one.text.content().codePoints().toArray();
    int before = Math.min(around, one.span.start());
    int after = Math.min(around, text.length - one.span.end());
    return List.of(
        new String(text, one.span.start() - before, before),
        new String(text, one.span.end(), after));
  }

  static String rowWithSurroundings(Hit hit) {
    return row(hit) + List.of(hit.before(), hit.after());
  }

  private String row(Found one) {
    String content = one.text.content();
    int column = 1 + content.codePointCount(content.lastIndexOf('\n', one.from - 1) + 1, one.from);
    Oracle.Span span = one.span;
    Object strand =
        query.matchesBothStrands() ? (span.reverse() ? Strand.REVERSE : Strand.FORWARD) : "";
    return name(one.text)
        + List.of(
            one.line,
            column,
            one.from,
            one.to,
            span.start(),
            span.end(),
            span.errors(),
            query.patterns().get(span.pattern()),
            query.patternId(span.pattern()),
            strand,
            content.substring(one.from, one.to));
  }

  static String row(Hit hit) {
    Object strand = hit.strand().isPresent() ? hit.strand().get() : "";
    return name(hit)
        + List.of(
            hit.line(),
            hit.column(),
            hit.start(),
            hit.end(),
            hit.codePointStart(),
            hit.codePointEnd(),
            hit.errors(),
            hit.pattern(),
            hit.patternId(),
            strand,
            hit.text());
  }

  List<String> lines(int before, int after) {
    Set<String> rows = new LinkedHashSet<>();
    for (Found one : found) {
      String content = one.text.content();
      String[] lines =
          (content.endsWith("\n") ? content.substring(0, content.length() - 1) : content)
              .split("\n", -1);
      for (int line = Math.max(1, one.line - before);
          line <= Math.min(lines.length, one.lastLine + after);
          line++) {
        int number = line;
        List<String> hits =
            found.stream()
                .filter(
                    other ->
                        other.text.equals(one.text)
                            && other.line <= number
                            && number <= other.lastLine)
                .sorted(Comparator.comparingInt(Found::order))
                .map(this::row)
                .toList();
        int start = Arrays.stream(lines, 0, line - 1).mapToInt(text -> text.length() + 1).sum();
        rows.add(name(one.text) + List.of(line, start, hits.isEmpty(), lines[line - 1], hits));
      }
    }
    return List.copyOf(rows);
  }

  static String row(Line line) {
    return name(line)
        + List.of(
            line.line(),
            line.start(),
            line.isContext(),
            line.text(),
            line.hits().stream().map(Expected::row).toList());
  }

  List<String> counts() {
    Map<String, List<Found>> byDocument =
        found.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.text.document(), LinkedHashMap::new, Collectors.toList()));
    List<String> rows = new ArrayList<>();
    byDocument.forEach(
        (document, own) -> {
          long lines =
              own.stream()
                  .flatMap(
                      one ->
                          IntStream.rangeClosed(one.line, one.lastLine)
                              .mapToObj(line -> name(one.text) + line))
                  .distinct()
                  .count();
          rows.add(document + ":" + lines + ":" + own.size());
        });
    return rows;
  }

  static String row(DocumentCount count) {
    return count.document() + ":" + count.lines() + ":" + count.hits();
  }

  long[] tally() {
    long[] tally = new long[query.patterns().size()];
    found.forEach(one -> tally[one.span.pattern()]++);
    return tally;
  }
}
