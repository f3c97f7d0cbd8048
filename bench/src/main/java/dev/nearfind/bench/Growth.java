package dev.nearfind.bench;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.util.IOUtils;

/** How time grows with threads, text and patterns, and with nothing in the page cache. */
final class Growth {
  private final Lab lab;
  private final Table table = new Table("Growth", Table.Ratio.TIME);
  private final List<String> phrases;

  private Growth(Lab lab) throws IOException {
    this.lab = lab;
    phrases = lab.draws("k=2").phrases("linux", 12, 20);
  }

  static void run(Lab lab) throws IOException {
    Growth growth = new Growth(lab);
    double buildSeconds = lab.build("linux");
    growth.threads(buildSeconds);
    growth.text(buildSeconds);
    growth.patterns();
    growth.coldCache();
    growth.startUp();
    growth.table.print("Whole commands run in a 1 GB heap.");
  }

  private void threads(double buildSeconds) throws IOException {
    Row row = table.row("k=2 on `linux`, warm, " + Lab.THREADS + " threads", "one thread", 0);
    SearchOptions one = SearchOptions.defaults().withThreads(1);
    try (Searcher searcher = Searcher.open(lab.index("linux"))) {
      Searches.warmUp(searcher, Searches.near(phrases, 2));
      for (Query query : Searches.near(phrases, 2)) {
        double[] times =
            Timing.alternate(
                Timing.warm(Searches.lines(searcher, query)),
                Timing.warm(() -> Searches.countLines(searcher.search(query, one))));
        row.add(times[0], times[1]);
      }
    }
    Path alone = lab.file("one-thread.index");
    double seconds = lab.nearfind("index", "-j", 1, "--index", alone, "linux").seconds();
    IOUtils.rm(alone);
    table
        .row("building `linux`, " + Lab.THREADS + " threads", "one thread", 0)
        .add(buildSeconds, seconds);
  }

  /** Copies every tenth file of {@code linux}, and returns the folder. */
  static Path tenth(Lab lab) throws IOException {
    Path folder = lab.file("tenth");
    IOUtils.rm(folder);
    List<Path> files = Draws.filesOf("linux");
    for (int i = 0; i < files.size(); i += 10) {
      Path copy = folder.resolve(files.get(i));
      Files.createDirectories(copy.getParent());
      Files.copy(files.get(i), copy);
    }
    return folder;
  }

  private void text(double buildSeconds) throws IOException {
    Path tenth = tenth(lab);
    String smaller =
        "a tenth of the files ("
            + Row.number(100.0 * Builds.bytesIn(tenth) / Builds.bytesIn(Path.of("linux")), 2)
            + "% of the text)";
    table.row("building all of `linux`", smaller, 0).add(buildSeconds, lab.build(tenth.toString()));
    Row row = table.row("k=2 on all of `linux`, warm", "that tenth", 0);
    try (Searcher all = Searcher.open(lab.index("linux"));
        Searcher part = Searcher.open(lab.index(tenth.toString()))) {
      for (Query query : Searches.near(phrases, 2)) {
        double[] times =
            Timing.alternate(
                Timing.warm(Searches.lines(all, query)), Timing.warm(Searches.lines(part, query)));
        row.add(times[0], times[1]);
      }
    }
  }

  private void patterns() throws IOException {
    List<String> names = lab.draws("names").names(1_000_000);
    Path few = Files.write(lab.file("few.txt"), names.subList(0, 1000));
    for (int size = 10_000; size <= names.size(); size *= 10) {
      Path many = lab.patternFile(names.subList(0, size));
      double[] times =
          Timing.alternate(
              lab.search("linux", "-f", many)::seconds, lab.search("linux", "-f", few)::seconds);
      table
          .row(
              String.format(Locale.ROOT, "%,d two-word names on `linux`, whole command", size),
              "1,000 names",
              0)
          .add(times[0], times[1]);
    }
  }

  /** Asks the kernel to drop just these files from the page cache, which needs no privilege. */
  private void evict(Path folder) throws IOException {
    lab.command("sync").seconds();
    for (Path file : Draws.filesOf(folder.toString())) {
      lab.command("dd", "if=" + file, "iflag=nocache", "count=0").seconds();
    }
  }

  private void coldCache() throws IOException {
    Row row = table.row("k=2 on `linux`, whole command, index not in the page cache", "cached", 0);
    for (String phrase : phrases) {
      Command search = lab.search("linux", "-k", 2, "-e", phrase);
      evict(lab.index("linux"));
      row.add(search.seconds(), search.seconds());
    }
    lab.nearfind("check", "--index", lab.index("linux")).seconds(); // Brings it all back.
  }

  private void startUp() throws IOException {
    Row row =
        table.row("a rare exact string on `linux`, whole command", "without the start-up cache", 0);
    Command search = lab.search("linux", "kmem_cache_alloc_bulk");
    for (int i = 0; i < 5; i++) {
      row.add(
          search.seconds(),
          search.withVariable("NEARFIND_JAVA_OPTS", "-Xmx1g -Xshare:auto").seconds());
    }
  }
}
