package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalOutputTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void useTerminal() {
    shell = new Shell(folder).terminals(ProcessContext.Channel.OUT, ProcessContext.Channel.ERR);
  }

  @Test
  void groupsLinesAndShowsTheirErrors() throws IOException {
    shell.set("NO_COLOR", "1").write("a", "garble marble\nb\nc\nd\nmarbl\n").write("b", "marble");

    assertThat(shell.run("scan -k 1 -A 1 marble a b").out())
        .isEqualTo(
            """
            a
                1 ~0-1: garble marble
                2   - b
               --
                5 ~1: marbl

            b
                1 ~0: marble
            """);
  }

  @Test
  void marksWhatDiffersFromThePattern() {
    String out = shell.input("a garble, a marle\n").run("scan -k 1 marble").out();

    assertThat(
            out.replace("\033[1;31m", "(")
                .replace("\033[1;7;31m", "(!")
                .replace("\033[1;4;31m", "(_")
                .replace("\033[0m", ")"))
        .endsWith(": a (!g)(arble), a (ma)(_rl)(e)\n");
  }

  @Test
  void colourOptionGoesBeforeTheEnvironment() {
    shell.input("marble\n");

    assertThat(shell.run("scan --color=never marble").out()).isEqualTo("<stdin>\n    1: marble\n");
    assertThat(shell.set("NO_COLOR", "1").run("scan --color=always marble").out()).contains("\033");
  }

  /** Parts are 64 KiB, so these put a match or its window on the edge of one. */
  @ParameterizedTest
  @ValueSource(ints = {500, 65_510, 65_533, 65_536, 65_550, 200_000})
  void cutsAHugeLineToAWindowAroundEachMatch(int before) {
    String line = "a".repeat(before) + "marble" + "b".repeat(100) + "marble" + "c".repeat(5);
    shell.set("NO_COLOR", "1").input(line + "\n" + "d".repeat(100_000));

    assertThat(shell.run("scan -A 1 marble").lines())
        .containsExactly(
            "<stdin>",
            "    1:" + (before + 1) + ": …" + "a".repeat(30) + "marble" + "b".repeat(30) + "…",
            "    1:" + (before + 107) + ": …" + "b".repeat(30) + "marbleccccc",
            "    2- " + "d".repeat(60) + "…");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-o", "-l", "-c", "--vimgrep", "--json", "--csv", "--bed", "--tally", "-C1"})
  void nothingInADocumentOrItsNameDrivesTheTerminal(String form) throws IOException {
    String harmful = "\033]0;x\007\u009b\u202e\177";
    shell.set("NO_COLOR", "1").write("d/name\033[2J", "a" + harmful + "b\n" + harmful + "\n");

    Shell.Run run = shell.run("scan " + form + " 'a" + harmful + "b' d gone\033[2J");

    assertThat(run.out()).isNotEmpty();
    assertThat(run.err()).contains("gone\\x1b[2J");
    assertThat(run.out() + run.err()).doesNotContain("\033", "\007", "\u009b", "\u202e", "\177");
  }

  @Test
  void skippedFilesAreSummedUpOnlyForAPerson() throws IOException {
    shell.write("d/.hidden", "marble").write("d/binary", "\177ELF marble\0\0\0\1\2\3");

    assertThat(shell.run("scan marble d").err())
        .isEqualTo("nearfind: skipped 2 paths; --explain says which and why\n");
    assertThat(shell.terminals().run("scan marble d").err()).isEmpty();
    assertThat(shell.run("scan --explain marble d").err())
        .contains("d/.hidden: skipped: hidden", "d/binary: skipped: ", "algorithm: ");
  }
}
