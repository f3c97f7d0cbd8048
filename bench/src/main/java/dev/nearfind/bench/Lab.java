package dev.nearfind.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.util.IOUtils;

/** What the sections share: the folders, the indexes, the seed, and the record of disagreements. */
final class Lab {
  static final int THREADS = Runtime.getRuntime().availableProcessors();
  static final int QUERIES = 10;

  /** The time that a command took, and the {@code file:line} of each row that it printed. */
  record Answer(double seconds, Set<String> places) {}

  /** A way to draw patterns. */
  interface Drawing {
    List<String> patterns() throws IOException;
  }

  private final Path checkout;
  private final long seed;
  private final Set<String> built = new HashSet<>();
  private final Map<List<String>, Answer> answers = new HashMap<>();
  private final Map<String, List<String>> drawn = new HashMap<>();
  private boolean agreed = true;
  private final Chart chart = new Chart();

  Lab(Path checkout, long seed) {
    this.checkout = checkout;
    this.seed = seed;
  }

  Path checkout() {
    return checkout;
  }

  /** Returns a place in the benchmark's own folder. */
  Path file(String name) {
    return checkout.resolve("target/bench").resolve(name);
  }

  /** Returns a source of queries, which is the same whichever other sections are run. */
  Draws draws(String purpose) {
    return new Draws(new Random(seed * 1_000_003 + purpose.hashCode()));
  }

  /** Draws patterns that are slow to find only for the first section that needs them. */
  List<String> drawOnce(String name, Drawing drawing) throws IOException {
    if (!drawn.containsKey(name)) {
      drawn.put(name, drawing.patterns());
    }
    return requireNonNull(drawn.get(name));
  }

  /** Runs a slow command of a peer only for the first section that needs it. */
  Answer runOnce(Command command) throws IOException {
    if (!answers.containsKey(command.words())) {
      Set<String> places = new HashSet<>();
      answers.put(command.words(), new Answer(command.secondsFinding(places), places));
    }
    return requireNonNull(answers.get(command.words()));
  }

  /** As {@link Command#secondsFinding}, by way of {@link #runOnce}. */
  double secondsOnce(Command command, Set<String> places) throws IOException {
    places.addAll(runOnce(command).places());
    return runOnce(command).seconds();
  }

  Chart chart() {
    return chart;
  }

  Command command(Object... words) {
    return new Command(
        Arrays.stream(words).map(String::valueOf).toList(), Map.of(), file("output"));
  }

  /** Returns a run of the launcher, always in a heap of 1 GB. */
  Command nearfind(Object... words) {
    return launcher(checkout).with(words);
  }

  Command launcher(Path folder) {
    return command(folder.resolve("nearfind")).withVariable("NEARFIND_JAVA_OPTS", "-Xmx1g");
  }

  Command search(String corpus, Object... words) throws IOException {
    return nearfind("search", "--index", index(corpus)).with(words);
  }

  Command ripgrep(Object... words) {
    return command("rg", "--no-config", "-j", THREADS, "-n", "-H", "-F").with(words);
  }

  Command ugrep(int k, String pattern, String corpus) {
    return command(
        "ugrep",
        "-J" + THREADS,
        "-r",
        "-p",
        "-I",
        "-n",
        "-H",
        "-F",
        "-Z" + k,
        "-e",
        pattern,
        corpus);
  }

  Command csearch(String program, Object... words) {
    return command(program)
        .with(words)
        .withVariable("CSEARCHINDEX", file("csearch.index").toString());
  }

  /** Returns the index of a corpus, which this run has built. */
  Path index(String corpus) throws IOException {
    if (!built.contains(corpus)) {
      build(corpus);
    }
    return indexFolder(corpus);
  }

  /** Builds an index afresh, and returns the seconds that it took. */
  double build(String corpus) throws IOException {
    built.remove(corpus);
    IOUtils.rm(indexFolder(corpus));
    double seconds = nearfind("index", "--index", indexFolder(corpus), corpus).seconds();
    built.add(corpus);
    return seconds;
  }

  private Path indexFolder(String corpus) {
    return file(Path.of(corpus).getFileName() + ".index");
  }

  Path patternFile(List<String> patterns) throws IOException {
    return Files.write(file("patterns.txt"), patterns);
  }

  void expectSame(String what, Object ours, Object theirs) {
    if (ours.equals(theirs)) {
      return;
    }
    String detail = ours + " against " + theirs;
    if (ours instanceof Set<?> a && theirs instanceof Set<?> b) {
      detail = "only nearfind has " + someNotIn(a, b) + ", only the peer " + someNotIn(b, a);
    }
    System.out.println("DISAGREEMENT: " + what + ": " + detail);
    agreed = false;
  }

  /** Expects that our lines include all of some others. */
  void expectAll(String what, Set<String> ours, Set<String> others) {
    Set<String> missed = new HashSet<>(others);
    missed.removeAll(ours);
    expectSame(what + ": lines that are missing", Set.of(), missed);
  }

  private static List<?> someNotIn(Set<?> some, Set<?> others) {
    return some.stream().filter(element -> !others.contains(element)).limit(3).toList();
  }

  boolean allAgreed() {
    return agreed;
  }

  String describeMachine() throws IOException {
    String processor =
        Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 2))
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    List<String> peers =
        command(
                "dpkg-query",
                "-Wf",
                "${Package} ${source:Upstream-Version}\n",
                "tre-agrep",
                "glimpse",
                "codesearch",
                "seqkit",
                "bowtie",
                "emboss",
                "libhyperscan-dev",
                "libedlib-dev")
            .lines();
    peers = new ArrayList<>(peers);
    for (String program : List.of("ugrep", "rg")) {
      peers.addFirst(
          command(program, "--version").lines().getFirst().replaceFirst("(\\S+ \\S+).*", "$1"));
    }
    return String.format(
        "%d cores of %s, Java %s, seed %d. Peers: %s.%n",
        THREADS, processor, Runtime.version(), seed, String.join(", ", peers));
  }
}
