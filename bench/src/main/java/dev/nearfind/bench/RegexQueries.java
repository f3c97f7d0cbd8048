package dev.nearfind.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whole commands with regular expressions, beside ripgrep, csearch and tre-agrep. */
final class RegexQueries {
  private static final String CORPUS = "linux";
  private static final double WARM_UP_SECONDS = 6;

  private static final List<String> WITH_LITERAL =
      List.of(
          "kmalloc\\(.*GFP_ATOMIC",
          "[A-Z]+_RESUME",
          "spin_lock_irqsave\\(&\\w+->rx_lock",
          "MODULE_AUTHOR\\(\".*@redhat\\.com",
          "copy_(to|from)_user\\(.*sizeof\\(int\\)",
          "(?i)watchdog.*expired",
          "^#define\\s+\\w+_MAGIC\\s+0x[0-9a-f]{8}",
          "timeout\\s*=\\s*jiffies \\+ \\d+",
          "\\bstruct \\w+_quirks? \\{",
          "dma_(un)?map_sg\\(.*DMA_BIDIRECTIONAL");

  private static final List<String> WITH_NO_LITERAL =
      List.of(
          "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}",
          "\\w{5}\\s+\\w{5}\\s+\\w{5}",
          "\\b\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\b",
          "\\d{4}-\\d{2}-\\d{2}",
          "\\b[0-9a-f]{40}\\b",
          "([0-9A-Fa-f]{2}:){5}[0-9A-Fa-f]{2}",
          "\\b[A-Z]{2}\\d{2}[A-Z]{4}\\d{10}\\b",
          "\\b[A-Z][a-z]+ [A-Z]\\. [A-Z][a-z]+\\b",
          "\\b[a-z]{20,}\\b",
          "\\p{Greek}{2,}");

  /** Each has 15 or more literal characters. */
  private static final List<String> FOR_ERRORS =
      List.of(
          "kmalloc_array\\(.*GFP_ATOMIC",
          "synchronize_(rcu|srcu)_expedited",
          "MODULE_FIRMWARE\\(\"\\w+\\.ucode",
          "wait_for_completion_killable\\(&\\w+",
          "failed to allocate \\d+ bytes",
          "hrtimer_forward_now\\(\\w+, ",
          "Unsupported (chip|board) revision",
          "pci_set_power_state\\(.*PCI_D3cold",
          "schedule_timeout_idle\\(\\w+\\)",
          "debugfs_create_blob\\(\"\\w+\"");

  private static final List<String> FOR_ENGLISH =
      List.of(
          "philosoph(y|ical|er)",
          "neighbou?rhood",
          "circum[a-z]+ation",
          "[Ee]lectro[a-z]*magnet",
          "(north|south)[ -]?western",
          "thermo[a-z]+meter",
          "sulph(ate|ide) of [a-z]+",
          "archa?eolog(y|ist)",
          "quadri[a-z]{3,8}al",
          "Mediterranean [A-Z][a-z]+");

  private static final String KEY_PREFIXES =
      "AKIA ASIA AIza ghp_ gho_ ghs_ ghu_ github_pat_ glpat- xoxb- xoxp- xapp- sk_live_ rk_live_"
          + " pk_live_ sq0atp- sq0csp- shpat_ shpss_ npm_ pypi- hf_ dop_v1_ SG\\. key- dapi lin_api_"
          + " PMAK- pul- rubygems_ sk-proj- glsa_ hvs\\. EAAC ya29\\. NRAK- tfp_ pscale_pw_ doo_v1_ figd_";

  /** Countries, each with the length of its IBAN. */
  private static final String IBANS =
      "AD24 AE23 AT20 BE16 BG22 BR29 CH21 CY28 CZ24 DE22 DK18 EE20 ES24 FI18 FR27 GB22 GR27 HR21"
          + " HU28 IE22 IL23 IS26 IT27 LI21 LT20 LU20 LV21 MC27 MT31 NL18 NO15 PL28 PT25 RO24 RS22"
          + " SA24 SE24 SI19 SK24 TR26";

  private static final String NUMBERS =
      """
      4\\d{3}([ -]?\\d{4}){3}
      5[1-5]\\d{2}([ -]?\\d{4}){3}
      3[47]\\d{2}[ -]?\\d{6}[ -]?\\d{5}
      6011([ -]?\\d{4}){3}
      35\\d{2}([ -]?\\d{4}){3}
      \\d{3}-\\d{2}-\\d{4}
      \\d{2}-\\d{7}
      \\d{2}-\\d{2}-\\d{2} \\d{8}
      \\d{3}\\.\\d{3}\\.\\d{3}-\\d{2}
      \\d{2}\\.\\d{3}\\.\\d{3}/\\d{4}-\\d{2}
      [A-Z]{2}\\d{6}[A-D]
      [A-Z]{5}\\d{4}[A-Z]
      [A-Z]{6}\\d{2}[A-Z]\\d{2}[A-Z]\\d{3}[A-Z]
      \\d{8}[A-HJ-NP-TV-Z]
      \\d{6}-\\d{4}
      756\\.\\d{4}\\.\\d{4}\\.\\d{2}
      0x[0-9a-fA-F]{40}
      bc1[ac-hj-np-z02-9]{39}
      [13][a-km-zA-HJ-NP-Z1-9]{33}
      \\d{9,10}:[A-Za-z0-9_-]{35}
      """;

  private final Lab lab;
  private final Table table =
      new Table("Regular expressions: whole command on `linux`", Table.Ratio.TIME);

  private RegexQueries(Lab lab) {
    this.lab = lab;
  }

  static void run(Lab lab) throws IOException {
    RegexQueries section = new RegexQueries(lab);
    ResidentCommands.withOwnDaemon(lab, section::onLinux);
    section.onEnglish();
  }

  /** Returns 100 expressions for keys and account numbers. */
  static List<String> keysAndAccounts() {
    List<String> all = new ArrayList<>();
    for (String prefix : KEY_PREFIXES.split(" ", -1)) {
      all.add("\\b" + prefix + "[A-Za-z0-9]{16,64}\\b");
    }
    for (String iban : IBANS.split(" ", -1)) {
      int rest = Integer.parseInt(iban.substring(2)) - 4;
      all.add("\\b" + iban.substring(0, 2) + "\\d{2}( ?[A-Z0-9]){" + rest + "}\\b");
    }
    NUMBERS.lines().forEach(number -> all.add("\\b" + number + "\\b"));
    return all;
  }

  private void onLinux() throws IOException {
    Command cold = lab.search(CORPUS, "-E");
    Command resident = ResidentCommands.withDaemon(lab, cold);
    // No query is run here that is timed later, so the daemon has none of them compiled.
    Timing.warmUp(
        WARM_UP_SECONDS,
        () -> {
          resident.with("mutex_lock\\(.*->reg_mutex").seconds();
          resident.with("\\d{2}:\\d{2}:\\d{2}\\.\\d{6}").seconds();
          resident
              .with("-e", "\\b[A-Z]{4}\\s+[a-z]{9}\\s", "-e", "\\w{70}", "-e", "oops!")
              .seconds();
          resident.with("-k", 2, "cancel_delayed_work_sync\\(&\\w+->poll").seconds();
        });
    withLiteral(cold, resident);
    Row none = table.row("no literal, resident", "ripgrep", 1.0);
    for (String expression : WITH_NO_LITERAL) {
      compare(none, resident, "-e", expression);
    }
    withErrors(resident);
    Row list = table.row("100 expressions for keys and account numbers, resident", "ripgrep", 0.5);
    compare(list, resident, "-f", lab.patternFile(keysAndAccounts()));
    table.print(
        "The peer is " + lab.command("rg", "--version").lines().getFirst() + ".",
        "It allows no errors, so with errors our lines must include its own, and equal those of `scan`.");
  }

  private Command ripgrep(Object... words) {
    return lab.command("rg", "--no-config", "-j", Lab.THREADS, "-n", "-H").with(words).with(CORPUS);
  }

  private void compare(Row row, Command ours, Object... words) throws IOException {
    Set<String> found = new HashSet<>();
    Set<String> theirs = new HashSet<>();
    double[] times =
        Timing.alternate(
            () -> ours.with(words).secondsFinding(found),
            () -> ripgrep(words).secondsFinding(theirs));
    row.add(times[0], times[1]);
    lab.expectSame(words[words.length - 1] + " and ripgrep", found, theirs);
  }

  private void withLiteral(Command cold, Command resident) throws IOException {
    String work = "a literal of five or more characters, ";
    Row residentRow = table.row(work + "resident", "ripgrep", 0.15);
    Row indexedRow = table.row(work + "resident", "csearch", 1.0);
    Row coldRow = table.row(work + "cold", "ripgrep", 1.0);
    for (String expression : WITH_LITERAL) {
      compare(residentRow, resident, "-e", expression);
      compare(coldRow, cold, "-e", expression);
      double[] times =
          Timing.alternate(
              resident.with("-e", expression)::seconds,
              lab.csearch("csearch", "-n", expression)::seconds);
      indexedRow.add(times[0], times[1]);
    }
  }

  private void withErrors(Command resident) throws IOException {
    Row row =
        table.row(
            "15 or more literal characters; k=1 and 2 in turn, resident", "ripgrep, exact", 0.5);
    for (int i = 0; i < FOR_ERRORS.size(); i++) {
      Object[] words = {"-k", 1 + i % 2, "-e", FOR_ERRORS.get(i)};
      Command peer = ripgrep("-e", FOR_ERRORS.get(i));
      Set<String> found = new HashSet<>();
      Set<String> exact = new HashSet<>();
      double[] times =
          Timing.alternate(
              () -> resident.with(words).secondsFinding(found), () -> peer.secondsFinding(exact));
      row.add(times[0], times[1]);
      Set<String> scanned = new HashSet<>();
      lab.nearfind("scan", "-E", CORPUS).with(words).secondsFinding(scanned);
      lab.expectAll(FOR_ERRORS.get(i) + " and ripgrep", found, exact);
      lab.expectSame(FOR_ERRORS.get(i) + ": search and scan", found, scanned);
    }
  }

  private void onEnglish() throws IOException {
    Table english =
        new Table("Regular expressions with errors: whole command on `english`", Table.Ratio.SPEED);
    Row row = english.row("k=1 and 2 in turn, cold", "tre-agrep", 20);
    for (int i = 0; i < FOR_ENGLISH.size(); i++) {
      int k = 1 + i % 2;
      String expression = FOR_ENGLISH.get(i);
      Set<String> ours = new HashSet<>();
      Set<String> theirs = new HashSet<>();
      row.add(
          lab.search("english", "-E", "-k", k, "-e", expression).secondsFinding(ours),
          lab.command("tre-agrep", "-H", "-n", "-E", k, "-e", expression, "english/gcide.txt")
              .secondsFinding(theirs));
      lab.expectSame(expression + " at k=" + k + " and tre-agrep", ours, theirs);
    }
    english.print("tre-agrep has one thread.");
  }
}
