package dev.nearfind.bench;

import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Long lists of names and passages, with errors. */
final class NameLists {
  private static final Pattern MAINTAINER = Pattern.compile("[MR]:\\s*\"?([^<@\"]+?)\"?\\s*<.*");
  private static final int PASSAGES = 1000;
  private static final int PASSAGE_LENGTH = 200;

  private final Lab lab;
  private final Table table = new Table("Lists with errors", Table.Ratio.TIME);
  private final List<String> names;
  private final Path nameFile;

  private NameLists(Lab lab) throws IOException {
    this.lab = lab;
    names = maintainers();
    nameFile = Files.write(lab.file("maintainers.txt"), names);
  }

  /** Returns the names in the kernel's list of maintainers. */
  static List<String> maintainers() throws IOException {
    return Files.readAllLines(Path.of("linux/MAINTAINERS")).stream()
        .map(MAINTAINER::matcher)
        .filter(Matcher::matches)
        .map(line -> line.group(1))
        .distinct()
        .toList();
  }

  static void run(Lab lab) throws IOException {
    NameLists lists = new NameLists(lab);
    lists.names();
    lists.passages();
    lists.table.print(
        String.format(
            Locale.ROOT,
            "The names are the %,d in `MAINTAINERS`, and ripgrep seeks them with no errors.",
            lists.names.size()),
        "Rows on `linux` are whole commands.");
  }

  /** A row, its command, and the lines that this found. */
  private record Contender(Row row, Command command, Set<String> lines) {}

  private Contender contender(String work, double target, Command command) {
    return new Contender(table.row(work, "ripgrep", target), command, new HashSet<>());
  }

  private void names() throws IOException {
    Command search = lab.search("linux", "-f", nameFile);
    Contender one = contender("names on `linux`, k=1", 0.6, search.with("-k", 1));
    Contender two = contender("names on `linux`, k=2", 1, search.with("-k", 2));
    Contender percent =
        contender("names on `linux`, `-i -k 20%`", 2, search.with("-i", "-k", "20%"));
    Contender scan =
        contender(
            "`scan` of `linux`, k=1", 0, lab.nearfind("scan", "-k", 1, "-f", nameFile, "linux"));
    againstRipgrep(List.of(one, two, percent, scan));

    Query query = Query.of(names);
    checkWithLibrary("k=1", query.withMaxErrors(1), one.lines());
    checkWithLibrary("k=2", query.withMaxErrors(2), two.lines());
    checkWithLibrary("-i -k 20%", query.ignoringCase().withMaxErrorPercent(20), percent.lines());
    lab.expectSame("scan and search", scan.lines(), one.lines());
  }

  /** One run of ripgrep in each round serves all the rows. */
  private void againstRipgrep(List<Contender> contenders) throws IOException {
    Set<String> exact = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      double theirs = lab.ripgrep("-f", nameFile, "linux").secondsFinding(exact);
      for (Contender ours : contenders) {
        ours.row().add(ours.command().secondsFinding(ours.lines()), theirs);
      }
    }
    for (Contender ours : contenders) {
      lab.expectAll(ours.row().label(), ours.lines(), exact);
    }
  }

  private void checkWithLibrary(String options, Query query, Set<String> ours) throws IOException {
    try (Searcher searcher = Searcher.open(lab.index("linux"))) {
      lab.expectSame(options + ": the library", ours, Searches.places(searcher.search(query)));
      // A name by itself gets other pieces and other matchers than it does in the list.
      long[] tally = searcher.search(query).tally();
      for (int index = 0; index < names.size(); index += 20) {
        Query alone = Query.of(names.get(index)).withMaxErrors(query.maxErrors(index));
        lab.expectSame(
            options + ": " + names.get(index) + " by itself",
            tally[index],
            Searches.countHits(
                searcher.search(query.ignoresCase() ? alone.ignoringCase() : alone)));
      }
    }
  }

  private void passages() throws IOException {
    List<String> passages =
        lab.draws("passages").passages("english/gcide.txt", PASSAGES, PASSAGE_LENGTH);
    try (Searcher searcher = Searcher.open(lab.index("english"))) {
      long[] alone = new long[PASSAGES];
      Timing.Work oneByOne =
          () ->
              Arrays.setAll(
                  alone, i -> Searches.countHits(searcher.search(near(List.of(passages.get(i))))));
      Timing.Work asList = () -> searcher.search(near(passages)).tally();
      Timing.warmUp(3, oneByOne);
      Timing.warmUp(3, asList);
      Row row =
          table.row(
              "1,000 passages of 200 characters on `english`, `-U -k 10%`, warm", "one by one", 1);
      for (int round = 0; round < 3; round++) {
        row.add(Timing.timed(asList).seconds(), Timing.timed(oneByOne).seconds());
      }
      lab.expectSame(
          "passages as a list and one by one",
          Arrays.toString(searcher.search(near(passages)).tally()),
          Arrays.toString(alone));
    }
  }

  private static Query near(List<String> passages) {
    return Query.of(passages).withMaxErrorPercent(10).matchingAcrossLines();
  }
}
