package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.host.Execv;
import dev.nearfind.cli.host.Launcher;
import dev.nearfind.cli.host.RestartingHost;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** The training run of the JVM's start-up cache: it loads what the common commands load. */
public final class TrainingRun {
  private static final List<String> QUERIES =
      List.of(
          "marble",
          "-i marble",
          "-k 2 marble",
          "-i -k 1 -w marblé",
          "-k 20% -e marble -e staircase --json",
          "-k 1 --distance hamming marble -o",
          "-k 1 --distance damerau --ignore-accents marble -C 1",
          "-k 1 marble -l",
          "marble -c -g *.txt",
          "marble -q",
          "-k 1 marble --best 3",
          "-k 1 marble --csv --alignment",
          "--loose -k 1 marblestaircase",
          "--any-order marble,staircase --json",
          "-E mar[a-z]+\\s.*case",
          "-E -i -k 1 \\bmarble.+(stair|step)case",
          "-E \\d{4}-\\w+ -o",
          "--names Marble,Staircase --json",
          "--names Garbel,Marble",
          "absent");

  private static final int UPDATES = 12;

  private TrainingRun() {}

  /** Takes an empty folder to work in. It exits with an error if any command fails. */
  public static void main(String[] args) throws IOException {
    Main.prepare(ProcessContext.ofProcess());
    Launcher.isResident(); // Only to load the class, which Main.main needs.
    // This fails on purpose, after loading the classes that the restart of a long search needs.
    Execv.replaceProcess(List.of(""));
    System.exit(train(Path.of(args[0])) ? ExitStatus.SUCCESS : ExitStatus.ERROR);
  }

  static boolean train(Path scratch) throws IOException {
    Path folder = scratch.resolve("corpus");
    Files.createDirectories(folder.resolve("inner"));
    String text =
        "a marble staircase\nthe garble of Marblé\n" + "and some other words\n".repeat(500);
    Files.writeString(folder.resolve("a.txt"), text);
    Files.writeString(folder.resolve("inner/b.txt"), text);
    // Lucene reads a dictionary of many grams with other classes than one of a few.
    writeList(folder, "abcdefghijklmnopqrstuvwxyz", 200);
    // The start of a picture as large as a page, so that searches say what they did not read.
    byte[] png =
        HexFormat.of().parseHex("89504e470d0a1a0a0000000d49484452000009b000000db40800000000");
    Files.write(folder.resolve("scan.png"), Arrays.copyOf(png, 1 << 16));
    Files.writeString(folder.resolve(".ignore"), "*.tmp\n");
    String names = Files.writeString(scratch.resolve("names"), text.replace(' ', '\n')).toString();
    String corpus = folder.toString();
    String index = "--index=" + scratch.resolve("index");

    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("index", index, corpus));
    lines.add(List.of("index", index));
    lines.add(List.of("search", index, "--corpus", corpus, "marble"));
    lines.add(List.of("search", index, "-f", names, "--tally"));
    lines.add(List.of("search", index, "-k", "2", "-f", writeList(scratch, "marblestic ", 12)));
    lines.add(
        List.of(
            "scan",
            "-k",
            "3",
            "--both-strands",
            "--bed",
            "-f",
            writeList(scratch, "ACGT", 20),
            corpus));
    lines.add(List.of("scan", "marble"));
    for (String query : QUERIES) {
      lines.add(joined(List.of("search", index), query));
      lines.add(joined(List.of("scan"), query, corpus));
    }
    boolean succeeded = true;
    // Many small updates lead to a merge, and a merged segment is read by other classes.
    for (int update = 0; update < UPDATES; update++) {
      Files.writeString(folder.resolve(update + ".txt"), "a marble\n");
      succeeded &= run(scratch, List.of("index", index, corpus), text, Set.of());
    }
    for (List<String> line : lines) {
      succeeded &= run(scratch, line, text, Set.of());
    }
    Set<ProcessContext.Channel> terminal =
        Set.of(ProcessContext.Channel.OUT, ProcessContext.Channel.ERR);
    return succeeded
        && run(scratch, List.of("search", index, "-k", "1", "marble"), text, terminal)
        && run(scratch, List.of("scan", "marble", corpus), text, terminal);
  }

  /** Writes a list of random patterns that is long enough to get the seeds of a list. */
  private static String writeList(Path scratch, String alphabet, int length) throws IOException {
    Random random = new Random(length);
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < 60 * length; i++) {
      list.append(alphabet.charAt(random.nextInt(alphabet.length())))
          .append(i % length == length - 1 ? "\n" : "");
    }
    return Files.writeString(scratch.resolve("list" + length), list).toString();
  }

  private static List<String> joined(List<String> start, String words, String... end) {
    List<String> line = new ArrayList<>(start);
    line.addAll(List.of(words.split(" ")));
    line.addAll(List.of(end));
    return line;
  }

  private static boolean run(
      Path scratch, List<String> line, String input, Set<ProcessContext.Channel> terminals) {
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    OutputStream discarded = OutputStream.nullOutputStream();
    ProcessContext process =
        new ProcessContext(in, discarded, discarded, Environment.of(scratch, Map.of()), terminals);
    return Commands.run(line, process, new RestartingHost(line)) != ExitStatus.ERROR;
  }
}
