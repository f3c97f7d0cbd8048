package dev.nearfind.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;

/** Building the index, and updating it when nothing has changed. */
final class Builds {
  private static final Map<String, Double> SIZE_TARGETS = Map.of("linux", 1.35, "genomes", 1.6);

  private Builds() {}

  static void run(Lab lab) throws IOException {
    Table table =
        new Table("Building the index of `linux`: whole command, 1 GB heap", Table.Ratio.TIME);
    Row build = table.row("build", "cindex", 1.25);
    Row update = table.row("update with nothing changed", "a full build", 0.2);
    lab.ripgrep("--quiet", "-e", "fills the page cache", "linux").seconds();
    for (int round = 0; round < 3; round++) {
      double theirs = lab.csearch("cindex", "-reset", "linux").seconds();
      double ours = lab.build("linux");
      build.add(ours, theirs);
      update.add(lab.nearfind("index", "--index", lab.index("linux")).seconds(), ours);
    }
    largeFile(lab, table);

    StringJoiner sizes =
        new StringJoiner(", ", "The index ÷ its corpus, stored text included: ", ".");
    for (String corpus : List.of("linux", "english", "genomes", "world")) {
      double ratio = (double) bytesIn(lab.index(corpus)) / bytesIn(Path.of(corpus));
      Double target = SIZE_TARGETS.get(corpus);
      String verdict =
          target == null ? "" : " (≤ " + target + (ratio <= target ? ", met)" : ", **missed**)");
      sizes.add("`" + corpus + "` " + Row.number(ratio, 3) + verdict);
    }
    table.print(sizes.toString());
  }

  /** Indexes one file that holds all the C files of {@code linux}, on two threads and on one. */
  private static void largeFile(Lab lab, Table table) throws IOException {
    Path file = lab.file("large.c");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (Path source : Draws.filesOf("linux")) {
        if (source.toString().endsWith(".c")) {
          Files.copy(source, out);
        }
      }
    }
    Path index = lab.file("large.index");
    double[] seconds = new double[2];
    for (int threads = 1; threads <= 2; threads++) {
      seconds[threads - 1] = lab.nearfind("index", "-j", threads, "--index", index, file).seconds();
      IOUtils.rm(index);
    }
    String work = "one file of " + Row.number(Files.size(file) / 1e6, 2) + " MB, two threads";
    table.row(work, "one thread", 0.65).add(seconds[1], seconds[0]);
    Files.delete(file);
  }

  static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
          .mapToLong(path -> path.toFile().length())
          .sum();
    }
  }
}
