package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Algorithm;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Finder;
import dev.nearfind.search.Searcher;
import dev.nearfind.search.Unfiltered;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks for inputs and options that are far slower than the plain case. */
final class Cliffs {
  private static final String WORD = "\\b[a-z]{10,16}\\b";

  private final Lab lab;
  private final byte[] english = Files.readAllBytes(Path.of("english/gcide.txt"));
  private final Table table = new Table("No cliffs", Table.Ratio.TIME);

  private Cliffs(Lab lab) throws IOException {
    this.lab = lab;
  }

  static void run(Lab lab) throws IOException {
    Cliffs cliffs = new Cliffs(lab);
    try (Searcher searcher = Searcher.open(lab.index("linux"))) {
      cliffs.option(searcher, "`-i`", Query::ignoringCase);
      cliffs.option(searcher, "`-w`", Query::matchingWholeWords);
      cliffs.indexAgainstStoredText(searcher);
    }
    cliffs.script("Russian", "world/sayings", "[а-я]{10,16}", "ru-");
    cliffs.script("Chinese", "world/sayings", "\\p{IsHan}{4,5}", "chinese");
    cliffs.mixedLengths();
    cliffs.periodic();
    cliffs.scanAgainstRipgrep();
    cliffs.table.print(
        "Rows are warm, except the last. Where the harder case has more matches, its time is divided by how many times as many it has.");
  }

  /** Returns how many times as many matches the harder case has, and at least 1. */
  private static double surplus(long hard, long plain) {
    return Math.max(1, (double) hard / Math.max(1, plain));
  }

  private static Timing.Run scan(Query query, byte[] text) throws IOException {
    Finder finder = Finder.of(query);
    Timing.warmUp(0.1, () -> finder.findAll(text));
    return Timing.warm(() -> finder.findAll(text));
  }

  private void option(Searcher searcher, String name, UnaryOperator<Query> option)
      throws IOException {
    Row indexed = table.row(name + ", indexed `linux`, k=2", "without it", 3);
    List<Query> queries = Searches.near(lab.draws("k=2").phrases("linux", 12, 20), 2);
    Searches.warmUp(
        searcher, Stream.concat(queries.stream(), queries.stream().map(option)).toList());
    for (Query plain : queries) {
      Query hard = option.apply(plain);
      double[] times =
          Timing.alternate(
              Timing.warm(Searches.lines(searcher, hard)),
              Timing.warm(Searches.lines(searcher, plain)));
      indexed.add(
          times[0]
              / surplus(
                  Searches.countHits(searcher.search(hard)),
                  Searches.countHits(searcher.search(plain))),
          times[1]);
    }
    Row scanned = table.row(name + ", `english` in memory, exact", "without it", 3);
    for (String word : lab.draws("words").from("english", WORD, any -> true)) {
      double[] times =
          Timing.alternate(
              scan(option.apply(Query.of(word)), english), scan(Query.of(word), english));
      scanned.add(times[0], times[1]);
    }
  }

  /** Repeats the text of a script to the size of the dictionary, and searches both alike. */
  private void script(String name, String folder, String word, String filePrefix)
      throws IOException {
    ByteArrayOutputStream repeated = new ByteArrayOutputStream();
    List<Path> files =
        Draws.filesOf(folder).stream()
            .filter(file -> String.valueOf(file.getFileName()).startsWith(filePrefix))
            .toList();
    for (int i = 0; repeated.size() < english.length; i++) {
      repeated.write(Files.readAllBytes(files.get(i % files.size())));
    }
    byte[] text = Arrays.copyOf(repeated.toByteArray(), english.length);
    Path file = Files.write(lab.file("script.txt"), text);
    List<String> words = lab.draws(name).from(file.toString(), word, any -> true);
    List<String> plainWords = lab.draws("words").from("english", WORD, any -> true);
    for (String options : List.of("exact", "k=1", "`-i`, k=1")) {
      Row row = table.row(name + " in memory, " + options, "English", 3);
      for (int i = 0; i < words.size(); i++) {
        Query hard = with(options, words.get(i));
        Query plain = with(options, plainWords.get(i));
        double[] times = Timing.alternate(scan(hard, text), scan(plain, english));
        row.add(times[0], times[1]);
      }
    }
  }

  private static Query with(String options, String word) {
    Query query = Query.of(word).withMaxErrors(options.contains("k=1") ? 1 : 0);
    return options.contains("-i") ? query.ignoringCase() : query;
  }

  private void mixedLengths() throws IOException {
    Row row = table.row("1,000 words and 50 patterns of 2 to 6 letters", "the words alone", 3);
    Draws draws = lab.draws("mixed");
    List<String> letters = List.of("jqxzkv".split("", -1)).subList(0, 6);
    for (List<String> words : draws.wordLists(1000)) {
      // Rare letters make short patterns that seldom match, so that matches do not hide their cost.
      List<String> mixed = new ArrayList<>(words);
      for (int i = 0; i < 50; i++) {
        mixed.add(
            "q"
                + Stream.generate(() -> draws.oneOf(letters))
                    .limit(1 + i % 5)
                    .collect(Collectors.joining()));
      }
      double[] times =
          Timing.alternate(scan(Query.of(mixed), english), scan(Query.of(words), english));
      row.add(times[0], times[1]);
    }
  }

  private void periodic() throws IOException {
    byte[] run = "a".repeat(4_000_000).getBytes(UTF_8);
    byte[] longRun = "a".repeat(40_000_000).getBytes(UTF_8);
    Row longerText =
        table.row("`a…ab` in ten times the run of `a`, k=0 and 1", "the short run", 12);
    Row longerPattern =
        table.row(
            "`a…ab` of 10,000 characters, exact, each algorithm but naive", "100 characters", 3);
    for (int k = 0; k <= 1; k++) {
      Query query = Query.of("a".repeat(49) + "b").withMaxErrors(k);
      double[] times = Timing.alternate(scan(query, longRun), scan(query, run));
      longerText.add(times[0], times[1]);
    }
    for (Algorithm algorithm : EnumSet.complementOf(EnumSet.of(Algorithm.NAIVE))) {
      Query hard = Query.of("a".repeat(9999) + "b").withAlgorithm(algorithm);
      double[] times =
          Timing.alternate(
              scan(hard, run), scan(Query.of("a".repeat(99) + "b").withAlgorithm(algorithm), run));
      longerPattern.add(times[0], times[1]);
    }
  }

  private void indexAgainstStoredText(Searcher searcher) throws IOException {
    Row row =
        table.row("queries that the index can barely narrow", "a scan of the stored text", 1.2);
    Draws draws = lab.draws("barely");
    List<Query> queries = new ArrayList<>(Searches.near(List.of("ing", "define", "0x0"), 0));
    queries.addAll(Searches.near(List.of("constant", "interest"), 1));
    queries.addAll(Searches.near(List.of("the register", "restoration"), 2));
    for (int size : new int[] {100, 1000, 10_000}) {
      queries.add(Query.of(draws.wordLists(size).getFirst()));
    }
    for (Query query : queries) {
      Finder filtered = Finder.of(query);
      double[] times =
          Timing.alternate(
              Timing.timed(
                  () -> Searches.countHits(searcher.search(filtered, SearchOptions.defaults()))),
              Timing.timed(() -> Searches.countHits(Unfiltered.search(searcher, filtered))));
      row.add(times[0], times[1]);
      lab.expectSame(
          query + " with and without the filter",
          Searches.countHits(searcher.search(query)),
          Searches.countHits(Unfiltered.search(searcher, filtered)));
    }
  }

  private void scanAgainstRipgrep() throws IOException {
    Row row = table.row("`nearfind scan` of `linux`, exact, whole command", "ripgrep", 3);
    for (String phrase : lab.draws("scan").phrases("linux", 12, 20)) {
      Set<String> ours = new HashSet<>();
      Set<String> theirs = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> lab.nearfind("scan", "-e", phrase, "linux").secondsFinding(ours),
              () -> lab.ripgrep("-e", phrase, "linux").secondsFinding(theirs));
      row.add(times[0], times[1]);
      lab.expectSame("a scan for " + phrase + " and ripgrep", ours, theirs);
    }
  }
}
