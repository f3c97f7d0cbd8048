package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program to run. Its output goes to a file, since some peers stop early when they see /dev/null.
 *
 * @param output the file, which the next command overwrites
 */
record Command(List<String> words, Map<String, String> variables, Path output) {
  Command with(Object... more) {
    return new Command(
        Stream.concat(words.stream(), Arrays.stream(more).map(String::valueOf)).toList(),
        variables,
        output);
  }

  Command withVariable(String name, String value) {
    Map<String, String> more = new HashMap<>(variables);
    more.put(name, value);
    return new Command(words, more, output);
  }

  ProcessBuilder builder() {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().put("NEARFIND_DAEMON", "off");
    builder.environment().putAll(variables);
    return builder;
  }

  /** Runs it, and returns the seconds that it took. A status above 1 is a failure. */
  double seconds() throws IOException {
    Path errors = output.resolveSibling("errors");
    Files.deleteIfExists(output);
    ProcessBuilder builder =
        builder()
            .redirectInput(Path.of("/dev/null").toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    long start = System.nanoTime();
    int status = builder.start().onExit().join().exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status > 1) {
      throw new IOException(
          words + " ended with " + status + ": " + Files.readString(errors, ISO_8859_1));
    }
    return seconds;
  }

  /** Runs it, and returns its output. */
  List<String> lines() throws IOException {
    seconds();
    return Files.readAllLines(output, ISO_8859_1);
  }

  /** Runs it, and adds the {@code file:line} of each {@code file:line:text} row to a set. */
  double secondsFinding(Set<String> places) throws IOException {
    double seconds = seconds();
    String rows = Files.readString(output, ISO_8859_1);
    String here = Path.of("").toAbsolutePath() + "/";
    for (int at = 0, end; (end = rows.indexOf('\n', at)) >= 0; at = end + 1) {
      int second = rows.indexOf(':', rows.indexOf(':', at) + 1);
      if (second > at && second < end) {
        places.add(
            rows.substring(rows.startsWith(here, at) ? at + here.length() : at, second)
                .replace(" ", ""));
      }
    }
    return seconds;
  }
}
