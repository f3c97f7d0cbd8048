package dev.nearfind.bench;

import dev.nearfind.bench.WarmJvm.Spec;
import dev.nearfind.bench.WarmJvm.Variant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * This code against the last release, each on its own index: builds, cold commands, warm queries.
 */
final class AgainstRelease {
  private static final double TARGET = 1.1;
  private static final int LISTS = 3;
  private static final double SECONDS_A_QUERY = 0.3;
  private static final double FIRST_WARM_UP_SECONDS = 8;
  private static final double WARM_UP_SECONDS = 1;

  /** The queries of one row. */
  private record Kind(String name, List<Spec> queries) {}

  private final Lab lab;
  private final Release release;

  private AgainstRelease(Lab lab) throws IOException {
    this.lab = lab;
    release = new Release(lab);
  }

  static void run(Lab lab) throws IOException {
    AgainstRelease section = new AgainstRelease(lab);
    section.builds();
    List<Kind> onLinux = section.kindsOnLinux();
    section.wholeCommands(onLinux);
    try (WarmJvm ours = new WarmJvm(System.getProperty("java.class.path"));
        WarmJvm theirs = new WarmJvm(section.release.classPath())) {
      section.new WarmRows(ours, theirs).run(onLinux);
    }
  }

  private static Table table(String what) {
    return new Table("Against release " + Release.NAME + ": " + what, Table.Ratio.TIME);
  }

  private void builds() throws IOException {
    Table table = table("building the index");
    for (String corpus : List.of("english", "genomes", "world", "linux")) {
      Row row = table.row("`" + corpus + "`", Release.NAME, TARGET);
      // Each side goes first once, since the first may find less of the corpus in the page cache.
      row.add(lab.build(corpus), release.build(corpus));
      double theirs = release.build(corpus);
      row.add(lab.build(corpus), theirs);
    }
    double[] times =
        Timing.alternate(
            lab.nearfind("index", "--index", lab.index("linux"))::seconds,
            release.nearfind("index", "--index", release.index("linux"))::seconds);
    table.row("`linux`, update with nothing changed", Release.NAME, TARGET).add(times[0], times[1]);
    table.print();
  }

  private List<Kind> kindsOnLinux() throws IOException {
    List<String> code = lab.draws("punctuation").code("linux");
    return List.of(
        each("rare exact string", LinuxQueries.rareIdentifiers(lab), 0),
        each("common exact string", LinuxQueries.commonIdentifiers(lab), 0),
        each("12 to 20 characters, k=2", phrases(), 2),
        each("about 33 characters, k=4", lab.draws("k=4").phrases("linux", 31, 35), 4),
        each("`" + LinuxQueries.CODE + "`", List.of(LinuxQueries.CODE), 0),
        each("code with punctuation", code, 0),
        each("code with punctuation, k=1", code, 1),
        each("punctuation alone", LinuxQueries.PUNCTUATION, 0));
  }

  private List<String> phrases() throws IOException {
    return lab.draws("k=2").phrases("linux", 12, 20);
  }

  private static Kind each(String name, List<String> patterns, int k) {
    return each(name, patterns, k, Variant.PLAIN);
  }

  private static Kind each(String name, List<String> patterns, int k, Variant variant) {
    return new Kind(
        name, patterns.stream().map(one -> new Spec(List.of(one), k, variant)).toList());
  }

  private Kind words(String name, int size, int k, int lists) throws IOException {
    return new Kind(
        name,
        lab.draws(name).wordLists(size).stream()
            .limit(lists)
            .map(words -> new Spec(words, k, Variant.PLAIN))
            .toList());
  }

  private void wholeCommands(List<Kind> onLinux) throws IOException {
    Table table = table("whole command on `linux`, cold");
    Command ours = lab.search("linux");
    Command theirs = release.nearfind("search", "--index", release.index("linux"));
    for (Kind kind : onLinux) {
      compare(table, kind, ours, theirs);
    }
    compare(table, words("1,000 words", 1000, 0, LISTS), ours, theirs);
    Spec names = new Spec(lab.draws("names").names(10_000), 0, Variant.PLAIN);
    compare(table, new Kind("10,000 two-word names", List.of(names)), ours, theirs);
    compare(table, words("30,000 words", 30_000, 0, 1), ours, theirs);
    compare(table, words("100,000 words", 100_000, 0, 1), ours, theirs);
    compare(
        table,
        each("`scan`, exact", phrases().subList(0, LISTS), 0),
        lab.nearfind("scan", "linux"),
        release.nearfind("scan", "linux"));
    table.print(
        "Each query runs once on each side, except that a row's only query is repeated for four seconds.");
  }

  private void compare(Table table, Kind kind, Command ours, Command theirs) throws IOException {
    Row row = table.row(kind.name(), Release.NAME, TARGET);
    for (Spec spec : kind.queries()) {
      Object[] flags =
          spec.patterns().size() == 1
              ? new Object[] {"-k", spec.k(), "-e", spec.patterns().getFirst()}
              : new Object[] {"-k", spec.k(), "-f", lab.patternFile(spec.patterns())};
      Set<String> ourLines = new HashSet<>();
      Set<String> theirLines = new HashSet<>();
      double[] times =
          Timing.alternateFor(
              kind.queries().size() == 1 ? 4 : 0,
              () -> ours.with(flags).secondsFinding(ourLines),
              () -> theirs.with(flags).secondsFinding(theirLines));
      row.add(times[0], times[1]);
      lab.expectSame(describe(kind, spec), ourLines, theirLines);
    }
  }

  private static String describe(Kind kind, Spec spec) {
    return kind.name() + ": " + spec.patterns().getFirst() + " and release " + Release.NAME;
  }

  /** The rows that two warm JVMs measure. */
  private final class WarmRows {
    private final WarmJvm ours;
    private final WarmJvm theirs;
    private final Table table = table("warm");

    WarmRows(WarmJvm ours, WarmJvm theirs) {
      this.ours = ours;
      this.theirs = theirs;
    }

    void run(List<Kind> onLinux) throws IOException {
      List<Spec> all = onLinux.stream().map(kind -> kind.queries().getLast()).toList();
      warmUp(FIRST_WARM_UP_SECONDS, all, lab.index("linux"), release.index("linux"));
      for (Kind kind : onLinux) {
        indexed("linux", kind);
      }
      indexed("linux", each("`-i`, k=2", phrases(), 2, Variant.IGNORE_CASE));
      indexed("linux", each("`-w`, k=2", phrases(), 2, Variant.WHOLE_WORDS));
      indexed("linux", each("barely narrowed", List.of("ing", "define", "0x0"), 0));
      indexed("linux", words("1,000 words", 1000, 0, LISTS));
      List<String> longWords =
          lab.draws("long words").from("english", "\\b[a-z]{12,20}\\b", any -> true);
      indexed("english", each("one long word, k=2", longWords, 2));
      List<String> primers = lab.draws("primers").primers(23);
      indexed(
          "genomes",
          each("23 bases, 3 mismatches", primers, 3, Variant.MISMATCHES_ON_BOTH_STRANDS));
      indexed("world", each("12 to 20 characters, k=1", lab.draws("world").anyScript("world"), 1));

      Path english = Path.of("english/gcide.txt");
      inMemory(english, words("`english`, 1 word", 1, 0, Lab.QUERIES));
      inMemory(english, each("`english`, 1 word, `-i`", longWords, 0, Variant.IGNORE_CASE));
      inMemory(english, words("`english`, 10 words", 10, 0, Lab.QUERIES));
      inMemory(english, words("`english`, 1,000 words", 1000, 0, Lab.QUERIES));
      inMemory(english, words("`english`, 100,000 words", 100_000, 0, LISTS));
      inMemory(english, words("`english`, one word, k=2", 1, 2, Lab.QUERIES));
      inMemory(english, words("`english`, 1,000 words, k=1", 1000, 1, LISTS));
      inMemory(Draws.filesOf("genomes").getFirst(), each("a genome, 23 bases, k=3", primers, 3));
      table.print("Each version has a JVM of its own, and both run the same queries.");
    }

    private void indexed(String corpus, Kind kind) throws IOException {
      measure("`" + corpus + "`, " + kind.name(), kind, lab.index(corpus), release.index(corpus));
    }

    private void inMemory(Path file, Kind kind) throws IOException {
      measure(kind.name() + ", in memory", kind, file, file);
    }

    private void measure(String work, Kind kind, Path ourSource, Path theirSource)
        throws IOException {
      for (Spec spec : kind.queries()) {
        lab.expectSame(
            describe(kind, spec), ours.answer(ourSource, spec), theirs.answer(theirSource, spec));
      }
      warmUp(WARM_UP_SECONDS, kind.queries(), ourSource, theirSource);
      Row row = table.row(work, Release.NAME, TARGET);
      for (Spec spec : kind.queries()) {
        double[] times =
            Timing.alternateFor(
                SECONDS_A_QUERY,
                Timing.inARow(() -> ours.seconds(ourSource, spec)),
                Timing.inARow(() -> theirs.seconds(theirSource, spec)));
        row.add(times[0], times[1]);
      }
    }

    /** The two take turns, so that one's compiler is not still at work when the other is timed. */
    private void warmUp(double secondsEach, List<Spec> queries, Path ourSource, Path theirSource)
        throws IOException {
      Iterator<Spec> endless = Stream.generate(() -> queries).flatMap(List::stream).iterator();
      Timing.warmUp(
          2 * secondsEach,
          () -> {
            Spec spec = endless.next();
            ours.seconds(ourSource, spec);
            theirs.seconds(theirSource, spec);
          });
    }
  }
}
