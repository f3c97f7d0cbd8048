package dev.nearfind.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whole commands that the daemon serves, beside the same commands run cold and those of a peer. */
final class ResidentCommands {
  private static final String CORPUS = "linux";
  private static final String SMALL_FOLDER = "linux/arch/x86";

  /** Each scan of the whole corpus takes seconds, so that row has fewer queries. */
  private static final int FULL_SCANS = 3;

  private static final double WARM_UP_SECONDS = 4;

  /** Times a peer on a pattern, and adds the lines that it finds to a set. */
  private interface Peer {
    double seconds(String pattern, Set<String> lines) throws IOException;
  }

  /** How a peer's lines are held to ours. */
  private interface Comparison {
    void check(String pattern, Set<String> ours, Set<String> theirs) throws IOException;
  }

  private final Lab lab;
  private final Table table = new Table("Whole command, cold and resident", Table.Ratio.TIME);
  private long residentRuns;

  private ResidentCommands(Lab lab) {
    this.lab = lab;
  }

  static void run(Lab lab) throws IOException {
    withOwnDaemon(lab, new ResidentCommands(lab)::run);
  }

  /** Does some work with a fresh daemon, and with csearch's index of the corpus. */
  static void withOwnDaemon(Lab lab, Timing.Work work) throws IOException {
    lab.index(CORPUS);
    if (Files.notExists(lab.file("csearch.index"))) {
      lab.csearch("cindex", "-reset", CORPUS).seconds();
    }
    Files.createDirectories(lab.file("runtime"));
    daemon(lab, "stop");
    daemon(lab, "start");
    try {
      work.run();
    } finally {
      daemon(lab, "stop");
    }
  }

  private void run() throws IOException {
    Command search = lab.search(CORPUS);
    List<String> rare = LinuxQueries.rareIdentifiers(lab);
    List<String> common = LinuxQueries.commonIdentifiers(lab);
    List<String> phrases = lab.draws("k=2").phrases(CORPUS, 12, 20);
    List<String> nearPhrases = lab.draws("small scan").phrases(SMALL_FOLDER, 12, 20);
    Peer csearch = (pattern, lines) -> lab.csearch("csearch", "-n", pattern).secondsFinding(lines);

    measure(
        "`linux`, rare exact string",
        "csearch",
        1.0,
        rare,
        search,
        csearch,
        this::expectRipgrepsLines);
    measure(
        "`linux`, common exact string",
        "csearch",
        0.33,
        common,
        search,
        csearch,
        this::expectRipgrepsLines);
    measure(
        "`linux`, k=2",
        "ugrep",
        0.033,
        phrases,
        search.with("-k", 2),
        (pattern, lines) -> lab.secondsOnce(lab.ugrep(2, pattern, CORPUS), lines),
        this::expectNoneMissed);
    measure(
        "`scan` of 13 MB, k=2",
        "ugrep",
        2.0,
        nearPhrases,
        lab.nearfind("scan", "-k", 2, SMALL_FOLDER),
        (pattern, lines) -> lab.ugrep(2, pattern, SMALL_FOLDER).secondsFinding(lines),
        this::expectNoneMissed);
    measure(
        "`scan` of `linux`, exact",
        "ripgrep",
        1.5,
        rare.subList(0, FULL_SCANS),
        lab.nearfind("scan", CORPUS),
        (pattern, lines) -> lab.ripgrep("-e", pattern, CORPUS).secondsFinding(lines),
        (pattern, ours, theirs) -> lab.expectSame(pattern + " and ripgrep", ours, theirs));

    String status = daemon(lab, "status").getFirst();
    lab.expectSame(
        "the searches that the daemon served",
        status.substring(status.lastIndexOf(' ') + 1),
        Long.toString(residentRuns));
    table.print(
        "Before each resident row, the daemon ran that command for four seconds on other patterns.");
  }

  private void measure(
      String work,
      String peerName,
      double target,
      List<String> patterns,
      Command command,
      Peer peer,
      Comparison comparison)
      throws IOException {
    List<String> others = lab.draws("warm-up").phrases(SMALL_FOLDER, 12, 20);
    Timing.warmUp(
        WARM_UP_SECONDS,
        () ->
            resident(
                command.with("-e", others.get((int) (residentRuns % others.size()))),
                new HashSet<>()));
    Row coldRow = table.row(work + ", cold", peerName, 0);
    Row residentRow = table.row(work + ", resident", peerName, target);
    for (String pattern : patterns) {
      Command ours = command.with("-e", pattern);
      Set<String> cold = new HashSet<>();
      Set<String> resident = new HashSet<>();
      Set<String> theirs = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> ours.secondsFinding(cold),
              () -> resident(ours, resident),
              () -> peer.seconds(pattern, theirs));
      coldRow.add(times[0], times[2]);
      residentRow.add(times[1], times[2]);
      lab.expectSame(pattern + ", resident and cold", resident, cold);
      comparison.check(pattern, resident, theirs);
    }
  }

  /** csearch does not index the same files, so its rows are checked against ripgrep instead. */
  private void expectRipgrepsLines(String pattern, Set<String> ours, Set<String> theirs)
      throws IOException {
    Set<String> ripgrep = new HashSet<>();
    lab.ripgrep("-e", pattern, CORPUS).secondsFinding(ripgrep);
    lab.expectSame(pattern + " and ripgrep", ours, ripgrep);
  }

  private void expectNoneMissed(String pattern, Set<String> ours, Set<String> theirs)
      throws IOException {
    lab.expectSame(
        pattern + ": true matches that only ugrep has",
        Set.of(),
        Agreement.missed(ours, theirs, pattern, 2));
  }

  private double resident(Command command, Set<String> places) throws IOException {
    residentRuns++;
    return withDaemon(lab, command).secondsFinding(places);
  }

  private static List<String> daemon(Lab lab, String action) throws IOException {
    return withDaemon(lab, lab.nearfind("daemon", action)).lines();
  }

  /** A command with flags for the JVM would run cold. */
  static Command withDaemon(Lab lab, Command command) {
    return command
        .withVariable("NEARFIND_DAEMON", "on")
        .withVariable("NEARFIND_JAVA_OPTS", "")
        .withVariable("XDG_RUNTIME_DIR", lab.file("runtime").toString());
  }
}
