package dev.nearfind.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the time of a search with errors grows with its list, and what a table costs to read. */
final class ListGrowth {
  private static final int LONGEST = 1_000_000;

  private ListGrowth() {}

  static void run(Lab lab) throws IOException {
    Table table = new Table("Growth with the list", Table.Ratio.TIME);
    List<String> names = lab.draws("names").names(LONGEST);
    double before = 0;
    for (int size = 100; size <= LONGEST; size *= 10) {
      Command search = search(lab, "-k", 1, "-f", lab.patternFile(names.subList(0, size)));
      double seconds = Timing.alternate(search::seconds)[0];
      if (before > 0) {
        String work = String.format(Locale.ROOT, "%,d names, k=1", size);
        table
            .row(work, String.format(Locale.ROOT, "%,d names", size / 10), 10)
            .add(seconds, before);
      }
      before = seconds;
    }

    Path csv =
        Files.write(
            lab.file("names.csv"),
            Stream.concat(
                    Stream.of("id,name"),
                    IntStream.range(0, LONGEST).mapToObj(i -> "N-" + i + "," + names.get(i)))
                .toList());
    Command fromTable = search(lab, "--count", "--list", csv);
    Command fromLines = search(lab, "--count", "-f", lab.patternFile(names));
    Row row = table.row("1,000,000 names, exact, from CSV by `--list`", "by `-f`", 1.3);
    for (int round = 0; round < 3; round++) {
      double seconds = fromTable.seconds();
      String counts = Files.readString(fromTable.output());
      row.add(seconds, fromLines.seconds());
      lab.expectSame("--list and -f", counts, Files.readString(fromLines.output()));
    }
    table.print(
        "Whole commands on `linux` in a 2 GB heap. Each name is two words of a dictionary.");
  }

  private static Command search(Lab lab, Object... words) throws IOException {
    return lab.search("linux", words).withVariable("NEARFIND_JAVA_OPTS", "-Xmx2g");
  }
}
