package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the guide in order. In their output, … stands for the rest of a figure. */
class GuideTest {
  private static final Path PROJECT = Path.of("..");

  @TempDir Path folder;

  @Test
  void examplesPrintWhatTheGuideShows() throws IOException {
    Shell shell = new Shell(folder).set("NO_COLOR", "1");
    try (Stream<Path> files = Files.walk(PROJECT.resolve("testdata"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = PROJECT.relativize(file).toString();
        if (!name.startsWith("testdata/format-")) {
          shell.write(name, Files.readAllBytes(file));
        }
      }
    }
    String guide = Files.readString(PROJECT.resolve("docs/guide.md"));
    int examples = 0;
    for (var block :
        Pattern.compile("(?s)```console( terminal)?\n(.*?)```").matcher(guide).results().toList()) {
      if (block.group(1) == null) {
        shell.terminals();
      } else {
        shell.terminals(ProcessContext.Channel.OUT);
      }
      for (String example : block.group(2).split("(?m)^\\$ nearfind ", -1)) {
        if (!example.isEmpty()) {
          check(shell, example.split("\n", 2));
          examples++;
        }
      }
    }
    assertThat(examples).isEqualTo(guide.lines().filter(line -> line.startsWith("$ ")).count());
  }

  private static void check(Shell shell, String[] commandAndOutput) throws IOException {
    String[] command = commandAndOutput[0].split(" < ", 2);
    shell.input(command.length == 1 ? "" : Files.readString(PROJECT.resolve(command[1])));
    Shell.Run run = shell.run(command[0]);
    String printed = (run.out() + run.err()).replace("\r\n", "\n").replace("\uFEFF", "");
    assertThat(printed)
        .as(command[0])
        .matches(Pattern.quote(commandAndOutput[1]).replace("…", "\\E.+\\Q"));
  }
}
