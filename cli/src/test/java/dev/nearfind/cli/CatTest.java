package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatTest {
  private static final Path SAMPLES =
      Path.of("../office/src/test/resources/dev/nearfind/office/samples");

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void index() throws IOException {
    shell =
        new Shell(folder)
            .write("d/plain.txt", "\uFEFFone\r\n\033[2Jtwo")
            .write("d/long.txt", "line 😀\n".repeat(60_000))
            .write("d/empty.txt", "")
            .write("d/rows.jsonl", "{\"id\":\"a\",\"t\":\"ox\",\"u\":\"yak\"}\n{\"t\":\"elk\"}")
            .write(
                "d/Inbox",
                "From a@example.org Mon Jan  1 00:00:00 2001\nFrom: a@example.org\nSubject: s\n\nbody\n")
            .write("d/locked.pdf", "%PDF-1.4\n")
            .write("d/stock.xlsx", Files.readAllBytes(SAMPLES.resolve("stock.xlsx")));
    shell.run("index --extract --text-field t --text-field u --id-field id d");
  }

  @Test
  void aPlainDocumentIsPrintedAsItWasReadUnderAnyPathToIt() {
    for (String name : List.of("d/plain.txt", "./d/../d/plain.txt", folder + "/d/plain.txt")) {
      assertThat(shell.run("cat " + name)).isEqualTo(new Shell.Run(0, "one\n\033[2Jtwo", ""));
    }
    assertThat(new Shell(folder.resolve("d")).run("cat plain.txt").out()).startsWith("one\n");
    assertThat(shell.run("cat d/long.txt").out().equals("line 😀\n".repeat(60_000))).isTrue();
    assertThat(shell.run("cat d/empty.txt")).isEqualTo(new Shell.Run(0, "", ""));
    assertThat(shell.terminals(ProcessContext.Channel.OUT).run("cat d/plain.txt").out())
        .isEqualTo("one\n\\x1b[2Jtwo\n");
  }

  @Test
  void aHeadingNamesEachRecord() {
    assertThat(shell.run("cat d/rows.jsonl").lines())
        .containsExactly(
            "== record a, field t ==",
            "ox",
            "== record a, field u ==",
            "yak",
            "== record 2, field t ==",
            "elk");
    assertThat(shell.run("cat d/Inbox").out()).startsWith("== message 1 ==\nFrom: a@example.org\n");
    shell.run("index --everything d");
    assertThat(shell.run("cat d/plain.txt").out()).endsWith("two\n== field path ==\nd/plain.txt\n");
    assertThat(shell.run("cat d/stock.xlsx").out()).startsWith("== sheet ");
  }

  @Test
  void whatIsMissingOrOutOfDateIsSaid() throws IOException {
    assertThat(shell.run("cat d/none.txt"))
        .isEqualTo(new Shell.Run(2, "", "nearfind: the index holds nothing at d/none.txt\n"));
    assertThat(shell.run("cat d").err()).contains("a folder");
    assertThat(shell.run("cat").err()).contains("needs one DOC");
    Shell.Run unread = shell.run("cat d/locked.pdf");
    assertThat(unread.status()).isEqualTo(2);
    assertThat(unread.err()).contains("d/locked.pdf: ");
    Shell.Run stale = shell.write("d/plain.txt", "three").run("cat d/plain.txt");
    assertThat(stale.out()).startsWith("one");
    assertThat(stale.err()).contains("has changed");
  }
}
