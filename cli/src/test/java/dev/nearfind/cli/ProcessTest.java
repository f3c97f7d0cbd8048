package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What depends on the current folder, the locale or the real standard streams. */
@Timeout(120)
class ProcessTest {
  @TempDir Path folder;

  @Test
  void findsTheIndexInAParentAndPrintsUtf8InAnyLocale() throws Exception {
    Shell shell = new Shell(folder).write("c/inner/a", "marble café\n");
    shell.run("index c");

    Process search = start(folder.resolve("c"), "search", "marble");

    assertThat(search.getInputStream()).hasBinaryContent("inner/a:1:marble café\n".getBytes(UTF_8));
    assertThat(search.getErrorStream()).isEmpty();
    assertThat(search.waitFor()).isZero();
  }

  @Test
  void scansStandardInputAmongFilesAndEndsQuietlyOnAClosedPipe() throws Exception {
    new Shell(folder).write("a", "marble\n".repeat(200_000));

    Process scan = start(folder, "scan", "marble", "-", "a");
    try (OutputStream input = scan.getOutputStream()) {
      input.write("a marble\n".getBytes(UTF_8));
    }
    try (BufferedReader rows = scan.inputReader(UTF_8)) {
      assertThat(rows.readLine()).isEqualTo("<stdin>:1:a marble");
      assertThat(rows.readLine()).isEqualTo("a:1:marble");
    }

    assertThat(scan.getErrorStream()).isEmpty();
    assertThat(scan.waitFor()).isZero();
  }

  private static Process start(Path current, String... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words));
    ProcessBuilder builder = new ProcessBuilder(command).directory(current.toFile());
    builder.environment().clear();
    builder.environment().put("LC_ALL", "C");
    return builder.start();
  }
}
