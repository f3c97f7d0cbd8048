package dev.nearfind.bench;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Queries on the kernel's source, as whole commands and warm, against the same runs of the peers.
 */
final class LinuxQueries {
  static final String CODE = "->next != NULL";
  static final List<String> PUNCTUATION = List.of("!!(", ">>=", "++];", ")) ||", "(*)(");

  private static final String CORPUS = "linux";
  private static final String WHOLE = "Whole command";
  private static final String WARM = "Warm, indexed";

  private final Lab lab;
  private final Searcher searcher;
  private final Table whole = new Table("Whole command on `linux`", Table.Ratio.TIME);
  private final Table warm =
      new Table("Warm and indexed on `linux`, against the peer's whole command", Table.Ratio.SPEED);

  private LinuxQueries(Lab lab, Searcher searcher) {
    this.lab = lab;
    this.searcher = searcher;
  }

  static void run(Lab lab) throws IOException {
    if (Files.notExists(lab.file("csearch.index"))) {
      lab.csearch("cindex", "-reset", CORPUS).seconds();
    }
    try (Searcher searcher = Searcher.open(lab.index(CORPUS))) {
      new LinuxQueries(lab, searcher).run();
    }
  }

  private void run() throws IOException {
    List<String> others = lab.draws("warm-up").phrases(CORPUS, 12, 33);
    Searches.warmUp(
        searcher, Stream.of(0, 2).flatMap(k -> Searches.near(others, k).stream()).toList());
    Searches.warmUp(searcher, Searches.near(others, 0));

    exact("rare exact string", rareIdentifiers(lab), 0.6, 0, 10);
    exact("common exact string, about 18,000 lines", commonIdentifiers(lab), 1.0, 0, 0);
    exact("code with punctuation", lab.draws("punctuation").code(CORPUS), 0, 0, 0);
    exact("punctuation alone", PUNCTUATION, 0, 0, 0);
    approximate("12 to 20 characters, k=2", lab.draws("k=2").phrases(CORPUS, 12, 20), 2, 0.35, 100);
    approximate("about 33 characters, k=4", lab.draws("k=4").phrases(CORPUS, 31, 35), 4, 0.2, 100);
    wordLists("1,000 words", 1000, 0.5);
    wordLists("100,000 words", 100_000, 1.0);
    exact("`kmem_cache_alloc_bulk`", List.of("kmem_cache_alloc_bulk"), 0, 100, 0);
    exact("`" + CODE + "`", List.of(CODE), 0, 0, 0);
    approximate("`Linus Torvalds`, k=2", List.of("Linus Torvalds"), 2, 0, 20);
    approximate("`synchronization`, k=2", List.of("synchronization"), 2, 0, 20);
    whole.print();
    warm.print();
  }

  static List<String> rareIdentifiers(Lab lab) throws IOException {
    return lab.drawOnce("rare", () -> identifiers(lab, 12, 1, 50));
  }

  static List<String> commonIdentifiers(Lab lab) throws IOException {
    return lab.drawOnce("common", () -> identifiers(lab, 4, 14_000, 22_000));
  }

  /** Draws identifiers that occur on a number of lines within bounds. */
  private static List<String> identifiers(Lab lab, int shortest, long fewestLines, long mostLines)
      throws IOException {
    SearchOptions enough = SearchOptions.defaults().withLimit(2 * mostLines);
    try (Searcher searcher = Searcher.open(lab.index(CORPUS))) {
      return lab.draws("identifiers" + shortest)
          .from(
              CORPUS,
              "\\b[A-Za-z]\\w{" + (shortest - 1) + ",29}\\b",
              word -> {
                Results results = searcher.search(Query.of(word), enough);
                long lines = Searches.countLines(results);
                return results.outcome() == Results.Outcome.COMPLETE
                    && lines >= fewestLines
                    && lines <= mostLines;
              });
    }
  }

  /** Charts the rows that stand for many queries. */
  private Row charted(String group, Row row, List<?> queries) {
    return queries.size() == Lab.QUERIES ? lab.chart().show(group, row) : row;
  }

  private void exact(
      String work,
      List<String> patterns,
      double wholeTarget,
      double warmTarget,
      double csearchTarget)
      throws IOException {
    Row wholeRipgrep = charted(WHOLE, whole.row(work, "ripgrep", wholeTarget), patterns);
    Row wholeCsearch = charted(WHOLE, whole.row(work, "csearch", 0), patterns);
    Row warmRipgrep = charted(WARM, warm.row(work, "ripgrep", warmTarget), patterns);
    Row warmCsearch = charted(WARM, warm.row(work, "csearch", csearchTarget), patterns);
    for (String pattern : patterns) {
      Set<String> ours = new HashSet<>();
      Set<String> ripgrep = new HashSet<>();
      Set<String> csearch = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> lab.search(CORPUS, "-e", pattern).secondsFinding(ours),
              Timing.warm(Searches.lines(searcher, Query.of(pattern))),
              () -> lab.ripgrep("-e", pattern, CORPUS).secondsFinding(ripgrep),
              () -> lab.csearch("csearch", "-n", "\\Q" + pattern + "\\E").secondsFinding(csearch));
      wholeRipgrep.add(times[0], times[2]);
      wholeCsearch.add(times[0], times[3]);
      warmRipgrep.add(times[1], times[2]);
      warmCsearch.add(times[1], times[3]);
      csearch.retainAll(ours);
      wholeCsearch.addRecall(ours.size(), csearch.size());
      lab.expectSame(pattern + " and ripgrep", ours, ripgrep);
      lab.expectSame(
          pattern + " in process", Searches.places(searcher.search(Query.of(pattern))), ripgrep);
    }
  }

  private void approximate(
      String work, List<String> patterns, int k, double wholeTarget, double warmTarget)
      throws IOException {
    Row wholeRow = charted(WHOLE, whole.row(work, "ugrep", wholeTarget), patterns);
    Row warmRow = charted(WARM, warm.row(work, "ugrep", warmTarget), patterns);
    for (String pattern : patterns) {
      Query query = Query.of(pattern).withMaxErrors(k);
      Set<String> ours = new HashSet<>();
      Set<String> ugrep = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> lab.search(CORPUS, "-k", k, "-e", pattern).secondsFinding(ours),
              Timing.warm(Searches.lines(searcher, query)),
              () -> lab.secondsOnce(lab.ugrep(k, pattern, CORPUS), ugrep));
      wholeRow.add(times[0], times[2]);
      warmRow.add(times[1], times[2]);
      wholeRow.addRecall(ours.size(), ugrep.stream().filter(ours::contains).count());
      lab.expectSame(pattern + " in process", Searches.places(searcher.search(query)), ours);
      lab.expectSame(
          pattern + ": true matches that only ugrep has",
          Set.of(),
          Agreement.missed(ours, ugrep, pattern, k));
    }
  }

  private void wordLists(String work, int size, double target) throws IOException {
    Row row = lab.chart().show(WHOLE, whole.row(work, "ripgrep", target));
    for (List<String> words : lab.draws(work).wordLists(size)) {
      Path file = lab.patternFile(words);
      Set<String> ours = new HashSet<>();
      Set<String> ripgrep = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> lab.search(CORPUS, "-f", file).secondsFinding(ours),
              () -> lab.ripgrep("-f", file, CORPUS).secondsFinding(ripgrep));
      row.add(times[0], times[1]);
      lab.expectSame(work + " and ripgrep", ours, ripgrep);
    }
  }
}
