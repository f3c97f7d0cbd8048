package dev.nearfind.bench;

import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What {@code --loose} costs beside {@code -i}, and {@code --any-order} beside {@code --loose}. */
final class LooseQueries {
  private static final double INDEXED_TARGET = 2;
  private static final double SCAN_TARGET = 2.5;
  private static final double ANY_ORDER_TARGET = 2.5;
  private static final int LIST_ROUNDS = 3;
  private static final int SCANS = 3;

  private final Lab lab;
  private final Table table = new Table("Loose matching", Table.Ratio.TIME);
  private final List<String> names = NameLists.maintainers();

  private LooseQueries(Lab lab) throws IOException {
    this.lab = lab;
  }

  static void run(Lab lab) throws IOException {
    LooseQueries section = new LooseQueries(lab);
    for (String corpus : List.of("linux", "english", "world")) {
      section.measure(corpus);
    }
    section.table.print(
        "Rows are indexed and warm, and those of `scan` are cold whole commands. The names are those",
        "in `MAINTAINERS`. No time is corrected for the further matches that `--loose` finds.");
  }

  private void measure(String corpus) throws IOException {
    List<String> phrases = phrases("k=2", corpus);
    List<String> others = phrases("warm-up", corpus);
    String on = "`" + corpus + "`, ";
    try (Searcher searcher = Searcher.open(lab.index(corpus))) {
      Searches.warmUp(
          searcher,
          Stream.of(0, 2)
              .flatMap(k -> Searches.near(others, k).stream())
              .flatMap(query -> Stream.of(query.ignoringCase(), query.matchingLoosely()))
              .toList());
      onePattern(searcher, on + "one pattern, exact", phrases, 0);
      onePattern(searcher, on + "one pattern, k=2", phrases, 2);
      list(searcher, on + "the names, exact", 0);
      list(searcher, on + "the names, k=1", 1);
    }
    scans(corpus, phrases.subList(0, SCANS));
  }

  private List<String> phrases(String purpose, String corpus) throws IOException {
    Draws draws = lab.draws(purpose);
    return corpus.equals("world") ? draws.anyScript(corpus) : draws.phrases(corpus, 12, 20);
  }

  private void onePattern(Searcher searcher, String work, List<String> phrases, int k)
      throws IOException {
    Row row = table.row(work + ", `--loose`", "`-i`", INDEXED_TARGET);
    for (Query query : Searches.near(phrases, k)) {
      double[] times =
          Timing.alternate(
              Timing.warm(Searches.lines(searcher, query.matchingLoosely())),
              Timing.warm(Searches.lines(searcher, query.ignoringCase())));
      row.add(times[0], times[1]);
      if (k == 0) {
        expectAll(
            searcher, query + ", loose and -i", query.matchingLoosely(), query.ignoringCase());
      }
    }
  }

  private void list(Searcher searcher, String work, int k) throws IOException {
    Query query = Query.of(names).withMaxErrors(k);
    Timing.Run plain = Timing.timed(Searches.lines(searcher, query.ignoringCase()));
    Timing.Run loose = Timing.timed(Searches.lines(searcher, query.matchingLoosely()));
    Timing.Run anyOrder = Timing.timed(Searches.lines(searcher, query.matchingInAnyOrder()));
    Timing.warmUp(2, () -> Timing.alternateFor(0, plain, loose, anyOrder));
    Row looseRow = table.row(work + ", `--loose`", "`-i`", INDEXED_TARGET);
    Row anyOrderRow = table.row(work + ", `--any-order`", "`--loose`", ANY_ORDER_TARGET);
    for (int round = 0; round < LIST_ROUNDS; round++) {
      double[] times = Timing.alternateFor(0.5, plain, loose, anyOrder);
      looseRow.add(times[1], times[0]);
      anyOrderRow.add(times[2], times[1]);
    }
    if (k == 0) {
      expectAll(searcher, work + ", loose and -i", query.matchingLoosely(), query.ignoringCase());
      expectAll(
          searcher, work + ", any order", query.matchingInAnyOrder(), query.matchingLoosely());
    }
  }

  /** With no errors, the wider query must find every line that the narrower one does. */
  private void expectAll(Searcher searcher, String what, Query wider, Query narrower) {
    lab.expectAll(
        what, Searches.places(searcher.search(wider)), Searches.places(searcher.search(narrower)));
  }

  private void scans(String corpus, List<String> phrases) throws IOException {
    Row row = table.row("`scan --loose` of `" + corpus + "`", "`scan -i`", SCAN_TARGET);
    for (String phrase : phrases) {
      Command scan = lab.nearfind("scan", "-e", phrase, corpus);
      Set<String> scanned = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> scan.with("--loose").secondsFinding(scanned), scan.with("-i")::seconds);
      row.add(times[0], times[1]);
      Set<String> searched = new HashSet<>();
      lab.search(corpus, "--loose", "-e", phrase).secondsFinding(searched);
      lab.expectSame(phrase + ", loose: search and scan", searched, scanned);
    }
  }
}
