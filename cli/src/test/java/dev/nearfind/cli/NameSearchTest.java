package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --names} on the command line. */
class NameSearchTest {
  private Shell shell;

  @BeforeEach
  void writeDocuments(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write(
        "docs/a.txt",
        "O. Quillfeather paid.\nSo did Оттолине Квиллфетер, and Ottoline Quillfeather.\n");
    shell.write("docs/b.txt", "Quillfeather is a village. Account 12-345679.\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan docs", "search --corpus docs"})
  void theBestScoresComeFirst(String command) throws IOException {
    shell.write("list.txt", "QUILLFEATHER, Ottoline\n");
    assertThat(shell.run(command + " --names -f list.txt --best 2 -o").lines())
        .containsExactly("docs/a.txt:2:Ottoline Quillfeather", "docs/a.txt:2:Оттолине Квиллфетер");
    assertThat(shell.run(command + " --names -f list.txt --min-score 100 --json").lines())
        .singleElement()
        .asString()
        .endsWith("\"text\":\"Ottoline Quillfeather\",\"score\":100}");
    assertThat(shell.run(command + " --names -f list.txt -l").lines())
        .containsExactly("docs/a.txt");
  }

  @Test
  void noEntryStopsAList() throws IOException {
    shell.write("list.txt", "Ottoline Quillfeather\n---\n7\n12345678\nO\n");
    Shell.Run run = shell.run("scan docs --names -k 1 -f list.txt --tally");
    assertThat(run.lines()).containsExactly("3\tOttoline Quillfeather", "1\t12345678", "1\tO");
    assertThat(run.err())
        .hasLineCount(3)
        .contains("list.txt: line 2: left out", "list.txt: line 3: left out", "--min-score");

    shell.write("list.csv", "name,k\nOttoline Quillfeather,40\n7,3\nAnn Lee,many\n12345678,1\n");
    run = shell.run("scan docs --names --list list.csv --tally");
    assertThat(run.lines()).containsExactly("3\tOttoline Quillfeather\t1", "1\t12345678\t4");
    assertThat(run.err()).contains("left out", "'7'", "'many'", "--min-score");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--json --alignment",
        "--all-ends",
        "--distance levenshtein",
        "--followed-by A",
        "--iupac",
        "-E"
      })
  void optionsWithNoMeaningForNamesAreRefused(String option) {
    Shell.Run run = shell.run("scan --names ACGT docs " + option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot be combined", "--names");
  }
}
