package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say about an index of format 1. */
class UpgradeMessagesTest {
  private Shell shell;

  @BeforeEach
  void indexOfFormat1(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    Path frozen = Path.of("../testdata/format-1");
    try (Stream<Path> paths = Files.walk(frozen)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        shell.write(frozen.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    // Once it is read again, every search would say that this file was not searched.
    Files.delete(folder.resolve("files/blob.bin"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"index", "remove records", "search --corpus files fig"})
  void aLooseSearchSaysHowToUpgradeUntilAWriteHasDoneSo(String write) {
    String search = "search --index index --loose -l from-memory";
    Shell.Run before = shell.run(search);
    assertThat(before.lines()).containsExactly("note-17");
    assertThat(before.status()).isZero();
    assertThat(before.err()).hasLineCount(1).contains("'nearfind index' upgrades it");
    assertThat(shell.run(search + " --no-messages").err()).isEmpty();
    assertThat(shell.run("search --index index memory").err()).isEmpty();
    assertThat(shell.run("status --index index").lines().getLast()).contains("an older format");

    assertThat(shell.run(write + " --index index").err())
        .isEqualTo("nearfind: upgraded index to format 3, which earlier releases cannot open\n");
    assertThat(shell.run(search)).isEqualTo(new Shell.Run(0, before.out(), ""));
    assertThat(shell.run("status --index index").out()).doesNotContain("older format");
    assertThat(shell.run("index --index index").err()).isEmpty();
  }

  @Test
  void aRemovalOfNothingDoesNotUpgrade() {
    assertThat(shell.run("remove --index index absent").err())
        .isEqualTo("nearfind: the index holds nothing at absent\n");
    assertThat(shell.run("status --index index").lines().getLast()).contains("an older format");
  }
}
