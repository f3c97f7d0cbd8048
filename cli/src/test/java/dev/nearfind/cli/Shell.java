package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Runs command lines in this process, with a scratch folder as their working folder. It runs each
 * search and scan through a daemon as well, and checks that the outcome is the same.
 */
final class Shell {
  /** The exit status and the output of a command. */
  record Run(int status, String out, String err) {
    List<String> lines() {
      return out.lines().toList();
    }
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private Set<ProcessContext.Channel> terminals = Set.of();
  private byte[] input = {};

  Shell(Path folder) {
    this.folder = folder;
  }

  Shell write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Shell write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), bytes);
    return this;
  }

  Shell input(String text) {
    input = text.getBytes(UTF_8);
    return this;
  }

  Shell terminals(ProcessContext.Channel... channels) {
    terminals = Set.of(channels);
    return this;
  }

  Shell set(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /** Runs a line with single quotes as in sh. */
  Run run(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = run(line, new ByteArrayInputStream(input), out, err);
    Run run = new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    if (line.matches("(?s)(search|scan) .*") && SharedDaemon.isSupported()) {
      compareWithDaemon(line, run);
    }
    return run;
  }

  private void compareWithDaemon(String line, Run cold) {
    Optional<Run> resident = SharedDaemon.run(wordsOf(line), folder, environment, terminals);
    if (resident.isEmpty()) {
      // Only errors, standard input and updates of a corpus may be left to a cold run.
      assertThat(cold.status() == ExitStatus.ERROR || input.length > 0 || line.contains("--corpus"))
          .as("the daemon declined %s", line)
          .isTrue();
    } else if (line.contains("--explain") || line.contains("--corpus")) {
      // The daemon has vector code, and finds the corpus up to date, so it has less to report.
      assertThat(resident.get())
          .as(line)
          .isEqualTo(new Run(cold.status(), cold.out(), resident.get().err()));
    } else {
      assertThat(resident.get()).as(line).isEqualTo(cold);
    }
  }

  int run(String line, InputStream in, OutputStream out, OutputStream err) {
    return Commands.run(
        wordsOf(line),
        new ProcessContext(in, out, err, Environment.of(folder, environment), terminals));
  }

  private static List<String> wordsOf(String line) {
    return Pattern.compile("(?:'[^']*'|[^ '])+")
        .matcher(line)
        .results()
        .map(word -> word.group().replace("'", ""))
        .toList();
  }
}
