package dev.nearfind.cli.daemon;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.host.OneSearchHost;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Scans a generated text while a new daemon waits for its first client. Vector code is very slow
 * until it has been compiled, so without this the first scan would take longer than a cold one.
 */
final class WarmUpScans {
  private static final int ROUNDS = 12;
  private static final int LINES = 30_000;
  private static final int WORDS_PER_LINE = 8;

  private static final List<String> QUERIES =
      List.of("staircase", "-k 2 marble_staircase", "-i -k 1 staircase", "-c -w marble");

  private WarmUpScans() {}

  /** Works in a folder of its own within {@code parent}, and stops early when it is not wanted. */
  static void run(Path parent, CommandRunner runner, BooleanSupplier wanted) {
    Path folder = parent.resolve("warm-up");
    OutputStream discarded = OutputStream.nullOutputStream();
    try {
      Files.writeString(Files.createDirectory(folder).resolve("text"), text());
      for (int i = 0; i < ROUNDS * QUERIES.size() && wanted.getAsBoolean(); i++) {
        ProcessContext process =
            new ProcessContext(
                InputStream.nullInputStream(),
                discarded,
                discarded,
                Environment.of(folder, Map.of()),
                Set.of());
        String line = "scan " + QUERIES.get(i % QUERIES.size()) + " .";
        runner.run(List.of(line.split(" ")), process, new OneSearchHost());
      }
    } catch (IOException e) {
      // The first searches are slower, and that is all.
    } finally {
      DaemonFiles.deleteTree(folder);
    }
  }

  /** Returns random words, with a few matches and near matches of the queries among them. */
  private static String text() {
    List<String> planted = List.of("marble_staircase ", "garble stairs ", "Staircaze ", "marble ");
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < LINES; line++) {
      if (line % 50 == 0) {
        text.append(planted.get(random.nextInt(planted.size())));
      }
      for (int word = 0; word < WORDS_PER_LINE; word++) {
        text.append(Integer.toString(random.nextInt(1 << 24), Character.MAX_RADIX)).append(' ');
      }
      text.append('\n');
    }
    return text.toString();
  }
}
