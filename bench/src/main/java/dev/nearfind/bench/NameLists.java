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
    names =
        Files.readAllLines(Path.of("linux/MAINTAINERS")).stream()
            .map(MAINTAINER::matcher)
            .filter(Matcher::matches)
            .map(line -> line.group(1))
            .distinct()
            .toList();
    nameFile = Files.write(lab.file("maintainers.txt"), names);
  }

  static void run(Lab lab) throws IOException {
    NameLists lists = new NameLists(lab);
    Query query = Query.of(lists.names);
    Set<String> found = lists.names("k=1", 0.6, query.withMaxErrors(1), "-k", 1);
    lists.names("k=2", 1, query.withMaxErrors(2), "-k", 2);
    lists.names("`-i -k 20%`", 2, query.ignoringCase().withMaxErrorPercent(20), "-i", "-k", "20%");
    lists.scan(found);
    lists.passages();
    lists.table.print(
        String.format(
            Locale.ROOT,
            "The names are the %,d in `MAINTAINERS`, and ripgrep seeks them with no errors.",
            lists.names.size()),
        "Rows on `linux` are whole commands.");
  }

  /** Times a search for the names, and returns the lines that it found. */
  private Set<String> names(String options, double target, Query query, Object... flags)
      throws IOException {
    Command search = lab.search("linux", "-f", nameFile).with(flags);
    Set<String> ours = againstRipgrep("names on `linux`, " + options, target, search);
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
    return ours;
  }

  private void scan(Set<String> searched) throws IOException {
    Command scan = lab.nearfind("scan", "-k", 1, "-f", nameFile, "linux");
    lab.expectSame("scan and search", againstRipgrep("`scan` of `linux`, k=1", 0, scan), searched);
  }

  private Set<String> againstRipgrep(String work, double target, Command command)
      throws IOException {
    Set<String> ours = new HashSet<>();
    Set<String> exact = new HashSet<>();
    Command peer = lab.ripgrep("-f", nameFile, "linux");
    Row row = table.row(work, "ripgrep", target);
    for (int round = 0; round < 3; round++) {
      row.add(command.secondsFinding(ours), peer.secondsFinding(exact));
    }
    exact.removeAll(ours);
    lab.expectSame(work + ": lines that only ripgrep has", Set.of(), exact);
    return ours;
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
