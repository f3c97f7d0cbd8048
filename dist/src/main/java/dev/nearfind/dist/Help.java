package dev.nearfind.dist;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.Commands;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code --help} prints. The command makes it from the options that it parses, so what is made
 * from it in turn cannot drift.
 *
 * @param commands the help of each command, by its name
 */
record Help(String overview, Map<String, String> commands) {
  /** A line that starts an option: its names, the label of its value, and its description. */
  static final Pattern OPTION =
      Pattern.compile(
          "(?: {2}| {6})(?<names>-[\\w-]+(?:, -[\\w-]+)*)(?<value>\\[=\\S+| \\S+)?(?: +(?<text>.*))?");

  private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z]+) ");

  static Help ask() {
    String overview = run("--help");
    int list = overview.indexOf("Commands:");
    Matcher names = COMMAND.matcher(overview).region(list, overview.indexOf("\n\n", list));
    Map<String, String> commands = new LinkedHashMap<>();
    while (names.find()) {
      commands.put(names.group(1), run(names.group(1), "--help"));
    }
    return new Help(overview, commands);
  }

  private static String run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ProcessContext console =
        new ProcessContext(InputStream.nullInputStream(), out, out, Map.of(), Set.of());
    if (Commands.run(List.of(words), console) != ExitStatus.SUCCESS) {
      throw new IllegalStateException(out.toString(UTF_8));
    }
    return out.toString(UTF_8);
  }
}
