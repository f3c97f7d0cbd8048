package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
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
import java.util.Set;
import java.util.regex.Pattern;

/** Runs command lines in this process, with a scratch folder as their working folder. */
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
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  int run(String line, InputStream in, OutputStream out, OutputStream err) {
    List<String> words =
        Pattern.compile("(?:'[^']*'|[^ '])+")
            .matcher(line)
            .results()
            .map(word -> word.group().replace("'", ""))
            .toList();
    return Commands.run(
        words, new ProcessContext(in, out, err, Environment.of(folder, environment), terminals));
  }
}
