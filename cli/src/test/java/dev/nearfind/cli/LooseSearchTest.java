package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --loose} and {@code --any-order} on the command line. */
class LooseSearchTest {
  private Shell shell;

  @BeforeEach
  void files(@TempDir Path folder) throws IOException {
    shell = new Shell(folder).write("a", "Dear Quill-\r\nfeather, 0tto!\r\nWeiß\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan a", "search --corpus a"})
  void aMatchIsShownInTheTextAsItWasRead(String command) {
    String search = command + " --any-order -k 1 -e Otto,Quillfeather ";
    assertThat(shell.run(search).lines()).containsExactly("a:1:Dear Quill-", "a:2:feather, 0tto!");
    assertThat(shell.run(search + "--json --alignment").lines())
        .containsExactly(
            "{\"doc\":\"a\",\"pattern\":\"Otto,Quillfeather\",\"line\":1,\"column\":6,\"start\":5,"
                + "\"end\":25,\"errors\":1,\"text\":\"Quill-\\nfeather, 0tto\",\"cigar\":\"12=1X3=\"}");
    assertThat(shell.run(search + "--color always").out())
        .contains("\033[1;31mfeather, \033[0m\033[1;7;31m0\033[0m\033[1;31mtto\033[0m!");
    assertThat(shell.run(search + "--not WEISS").status()).isEqualTo(1);
  }

  @Test
  void aListLeavesOutCellsWithNoLettersAndCountsItsSharesInLetters() throws IOException {
    shell.write("list.csv", "name,k\n--,\nW. e. i. z. s.,19%\nW. e. i. z. s.,20%\n");
    Shell.Run run = shell.run("scan --loose --tally --list list.csv a");
    assertThat(run.lines()).containsExactly("0\tW. e. i. z. s.\t2", "1\tW. e. i. z. s.\t3");
    assertThat(run.err()).contains("list.csv", "row 1 (line 2): '--' is left out").hasLineCount(1);
  }

  @Test
  void mistakesAreExplained() throws IOException {
    shell.write("patterns", "otto\n\n***\n");
    assertThat(shell.run("scan --loose -f patterns a").err())
        .contains("patterns: line 3: the pattern '***' has no letter or digit");
    assertThat(shell.run("scan --any-order --iupac ACGT a"))
        .isEqualTo(new Shell.Run(2, "", "nearfind: --any-order cannot be combined with --iupac\n"));
    assertThat(shell.run("scan --both-strands -i --loose ACGT a").err())
        .isEqualTo("nearfind: --loose cannot be combined with --both-strands\n");
  }
}
