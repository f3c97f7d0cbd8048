package dev.nearfind.bench;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Finder;
import dev.nearfind.search.Searcher;
import dev.nearfind.search.Unfiltered;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** {@code --names}: its speed on the names of {@code MAINTAINERS}, and what it finds after OCR. */
final class NameScreening {
  private static final double WARM_UP_SECONDS = 6;
  private static final int LONG_LIST = 200_000;
  private static final int NAMES_A_PAGE = 40;

  private final Lab lab;
  private final Table table = new Table("Names, word by word", Table.Ratio.TIME);
  private final List<String> names;
  private final Path nameFile;

  private NameScreening(Lab lab) throws IOException {
    this.lab = lab;
    names = NameLists.maintainers();
    nameFile = Files.write(lab.file("maintainers.txt"), names);
  }

  static void run(Lab lab) throws IOException {
    NameScreening section = new NameScreening(lab);
    ResidentCommands.withOwnDaemon(lab, section::onLinux);
    section.onEnglish();
    section.longList();
    section.table.print("The names are those in `MAINTAINERS`, and ripgrep seeks them exactly.");
  }

  private void onLinux() throws IOException {
    Command cold = lab.search("linux", "--names", "-f", nameFile);
    Command resident = ResidentCommands.withDaemon(lab, cold);
    Command scan = lab.nearfind("scan", "-f", nameFile, "linux");
    Timing.warmUp(WARM_UP_SECONDS, resident::seconds);
    Row residentRow = table.row("`linux`, resident", "ripgrep", 0.25);
    Row coldRow = table.row("`linux`, cold", "ripgrep", 0.8);
    Row scanRow = table.row("`scan` of `linux`", "`--any-order -w -k 10%`", 1);
    Set<String> searched = new HashSet<>();
    Set<String> scanned = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      double theirs = lab.ripgrep("-f", nameFile, "linux").seconds();
      residentRow.add(resident.secondsFinding(searched), theirs);
      coldRow.add(cold.secondsFinding(searched), theirs);
      scanRow.add(
          scan.with("--names").secondsFinding(scanned),
          scan.with("--any-order", "-w", "-k", "10%").seconds());
    }
    lab.expectSame("names: search and scan", searched, scanned);
    Set<String> exact = new HashSet<>();
    lab.ripgrep("-w", "-f", nameFile, "linux").secondsFinding(exact);
    lab.expectAll("names and ripgrep", searched, exact);
  }

  private void onEnglish() throws IOException {
    Finder finder = Finder.of(Query.of(names).matchingNames());
    try (Searcher searcher = Searcher.open(lab.index("english"))) {
      Supplier<Results> indexed = () -> searcher.search(finder, SearchOptions.defaults());
      Supplier<Results> all = () -> Unfiltered.search(searcher, finder);
      Timing.Work filtering = () -> Searches.countLines(indexed.get());
      Timing.Work reading = () -> Searches.countLines(all.get());
      Timing.warmUp(WARM_UP_SECONDS, filtering);
      Timing.warmUp(WARM_UP_SECONDS / 2, reading);
      double[] times = Timing.alternate(Timing.warm(filtering), Timing.warm(reading));
      table
          .row("`english`, indexed and warm", "reading all its stored text", 0.33)
          .add(times[0], times[1]);
      lab.expectSame(
          "names on `english`", Searches.places(indexed.get()), Searches.places(all.get()));
    }
  }

  private void longList() throws IOException {
    List<String> halves = lab.draws("long names").names(2 * LONG_LIST);
    Path list =
        lab.patternFile(
            IntStream.range(0, LONG_LIST)
                .mapToObj(i -> halves.get(2 * i) + " " + halves.get(2 * i + 1))
                .toList());
    Command scan =
        lab.nearfind("scan", "-f", list, "english").withVariable("NEARFIND_JAVA_OPTS", "-Xmx512m");
    table
        .row("200,000 names of four words on `english`, in a 512 MB heap", "`--loose`", 0)
        .add(scan.with("--names").seconds(), scan.with("--loose").seconds());
  }

  /**
   * Prints each name once on a degraded page, has Tesseract read that, and counts what is found.
   */
  static void afterOcr(Lab lab) throws IOException {
    List<String> names = NameLists.maintainers();
    Query loose = Query.of(names).matchingLoosely().matchingWholeWords();
    Map<String, Finder> finders = new LinkedHashMap<>();
    finders.put("`--loose -w`", Finder.of(loose));
    finders.put("`--loose -w -k 15%`", Finder.of(loose.withMaxErrorPercent(15)));
    finders.put("`--names`", Finder.of(Query.of(names).matchingNames()));
    Map<String, Long> found = new LinkedHashMap<>();
    Random random = new Random(1);
    Path png = lab.file("page.png");
    for (int first = 0; first < names.size(); first += NAMES_A_PAGE) {
      List<String> printed = names.subList(first, Math.min(names.size(), first + NAMES_A_PAGE));
      DegradedPage.write(
          printed.stream().map("It was signed by %s on the same day."::formatted).toList(),
          random,
          png);
      Command tesseract =
          lab.command("tesseract", png, "-", "--psm", 6).withVariable("OMP_THREAD_LIMIT", "1");
      tesseract.seconds();
      String text = Files.readString(tesseract.output());
      finders.forEach(
          (options, finder) ->
              found.merge(
                  options,
                  finder.findAll(text).stream()
                      .map(Match::pattern)
                      .filter(printed::contains)
                      .distinct()
                      .count(),
                  Long::sum));
    }
    System.out.println("### Names found after OCR, of " + names.size() + "\n");
    found.forEach((options, count) -> System.out.println("- " + options + ": " + count));
    System.out.println();
  }
}
