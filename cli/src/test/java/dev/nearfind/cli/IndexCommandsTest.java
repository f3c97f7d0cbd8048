package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexCommandsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeFiles() throws IOException {
    shell =
        new Shell(folder)
            .write("c/a.txt", "marble\n")
            .write("c/.b.txt", "marble\n")
            .write("c/build/d.md", "marble\n");
  }

  @Test
  void optionsAreRememberedAndWithNoPathApplyToEveryRoot() {
    assertThat(shell.run("index c").out())
        .isEqualTo(
            ".nearfind: 2 files added, 0 changed, 0 removed, 0 unchanged, 1 skipped;"
                + " 14 bytes of text read\n");
    assertThat(shell.run("status").lines()).contains("skipped     c/.b.txt: hidden");
    assertThat(shell.run("index --hidden -g !*.md").out()).contains("1 file added", "1 removed");
    assertThat(shell.run("index c").out()).contains("0 files added", "2 unchanged");
    assertThat(shell.run("status").lines()).contains("root        c  --hidden -g '!*.md'");
    assertThat(shell.run("index --encoding auto").out()).contains("1 file added", "1 removed");
  }

  @Test
  void searchWarnsOfChangedFilesAndStatusListsThem() throws IOException {
    for (int i = 0; i < 7; i++) {
      shell.write("c/" + i, "granite");
    }
    shell.run("index c");
    for (int i = 0; i < 7; i++) {
      shell.write("c/" + i, "sand");
    }

    Shell.Run run = shell.run("search -l granite");

    assertThat(run.status()).isZero();
    assertThat(run.err()).startsWith("nearfind: c/0: changed").contains("2 more").hasLineCount(6);
    assertThat(shell.run("status").out()).contains("changed     c/6\n", "7 changes");
    assertThat(shell.run("search --corpus c granite")).isEqualTo(new Shell.Run(1, "", ""));
  }

  @Test
  void removeSaysWhatWillReturnAndWhatWasNotThere() {
    shell.run("index c");

    Shell.Run run = shell.run("remove c/build other");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEqualTo(".nearfind: 1 file removed\n");
    assertThat(run.err()).contains("nothing at other", "c/build lies within the indexed folder c");
    assertThat(shell.run("remove c/a.txt c").err()).isEmpty();
    assertThat(shell.run("search marble").status()).isEqualTo(1);
  }

  @Test
  void checkFindsAFlippedByte() throws IOException {
    shell.run("index c");
    assertThat(shell.run("check").status()).isZero();
    try (Stream<Path> files = Files.list(folder.resolve(".nearfind"))) {
      Path largest = files.max(Comparator.comparingLong(file -> file.toFile().length())).get();
      byte[] bytes = Files.readAllBytes(largest);
      bytes[bytes.length / 2] ^= 1;
      Files.write(largest, bytes);
    }

    Shell.Run run = shell.run("check");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("damaged").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c", "c/build", "c/a.txt"})
  @Timeout(60)
  void currentCorpusNeedsNoLock(String corpus) throws IOException {
    shell.run("index c");
    try (Indexer writer = Indexer.open(folder.resolve(".nearfind"))) {
      assertThat(shell.run("search -q marble --corpus " + corpus))
          .isEqualTo(new Shell.Run(0, "", ""));
      assertThat(shell.run("index").status()).isEqualTo(2);
      writer.commit();
    }
  }

  @Test
  @Timeout(60)
  void manySearchesCanBuildOneIndexAtOnce() {
    List<CompletableFuture<Shell.Run>> runs = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      runs.add(
          CompletableFuture.supplyAsync(
              () -> shell.run("search -l --corpus c marble"), task -> new Thread(task).start()));
    }

    assertThat(runs.stream().map(CompletableFuture::join))
        .containsOnly(new Shell.Run(0, "c/a.txt\nc/build/d.md\n", ""));
  }

  @Test
  void corpusIsReadEvenIfTheFolderAroundItLeftItOut() throws IOException {
    shell.run("index c");
    Files.createDirectory(folder.resolve("empty"));

    assertThat(shell.run("search -l --corpus c/.b.txt marble").out()).isEqualTo("c/.b.txt\n");
    assertThat(shell.run("search --corpus empty marble")).isEqualTo(new Shell.Run(1, "", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "*.md, c, c/build/d.md",
    "!build/, c, c/a.txt",
    "!c, c, c/a.txt c/build/d.md",
    "**/c/*.md -g **/c/a*, c, c/a.txt",
    "!build/, c/build, c/build/d.md",
    "*.md, c/a.txt, c/a.txt"
  })
  void globsChooseWhatAScanWould(String globs, String path, String documents) {
    shell.run("index c");
    String query = " -l marble -g " + globs + " ";

    assertThat(shell.run("scan" + query + path).lines()).containsExactly(documents.split(" ", -1));
    assertThat(shell.run("search" + query + (path.equals("c") ? "" : path)).lines())
        .containsExactly(documents.split(" ", -1));
  }
}
