package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          scan GARBLE -oik2 --best=1        | marble
          scan -o -e -foo                   | -foo
          scan -o -e --                     | --
          scan -o -e -i                     | -i
          scan -o -- -foo                   | -foo
          scan -o @list                     | @list
          scan -o ${user.home}              | ${user.home}
          scan -nHFro -o marble -           | marble
          scan -o --color marble            | marble
          scan -o --color never marble      | marble
          scan -o -k 0 -k 0 marble          | marble
          scan -o --max-errors=20% garble   | marble
          scan -o cafe\u0301                | café
          scan -o --limit 1 -e' ' -i        | " "
          """)
  void readsOptionsAsGrepDoes(String line, String match) {
    Shell.Run run =
        new Shell(folder).input("marble -foo -- -i @list ${user.home} café\n").run(line);

    assertThat(run).isEqualTo(new Shell.Run(0, "<stdin>:1:" + match + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                | a command is needed
          find a                            | unknown command 'find'
          scan                              | a pattern is needed
          scan -ix a                        | unknown option -x
          scan a -k                         | -k needs a value
          scan -k two abc                   | not 'two'
          scan -k 3 abc                     | -k N%
          scan -k 1001 abc                  | 1,000
          scan ''                           | empty
          scan a --not ''                   | --not needs a pattern that is not empty
          scan a ''                         | a path is empty
          scan -m -1 a                      | -m needs a number from 0 up
          scan --distance far a             | levenshtein, damerau, hamming
          scan --color=pink a               | auto, always, never
          scan --json=yes a                 | --json takes no value
          scan --encoding runes a           | unknown encoding 'runes'
          scan --both-strands xyz           | not a nucleotide sequence
          scan --id-field id a              | --id-field needs --text-field
          scan --json --csv a               | --json cannot be used with --csv
          scan -l -c a                      | -l cannot be used with -c
          scan --tally --bed a              | --tally cannot be used with --bed
          scan --json -C 1 a                | -C cannot be used with --json
          scan --alignment a                | --alignment needs --json or --csv
          scan -g [ a x                   | bad glob '['
          scan -f none                    | none: no such file or folder
          scan -f -                         | name a PATH
          scan a none                     | none: no such file or folder
          search a                          | there is no index in this folder or above it
          search a -                        | 'nearfind scan'
          search --hidden a                 | --corpus
          search --corpus none a          | none: no such file or folder
          search --corpus x a y         | y lies outside --corpus x
          index                             | there is no index
          index none                      | none: no such file or folder
          remove x                        | there is no index
          status x                          | takes no PATH
          daemon restart                    | status, start, stop, not 'restart'
          daemon start                      | needs the launcher
          check                             | there is no index
          """)
  void refusesInOneLineAndLeavesNoIndex(String line, String complaint) {
    Shell.Run run = new Shell(folder).run(line);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("nearfind: ").contains(complaint).hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"index", "search", "scan", "cat", "remove", "status", "check", "serve", "daemon"})
  void helpHasExamplesAndFitsATerminal(String command) {
    Shell shell = new Shell(folder);
    Shell.Run run = shell.run(command + " --help");

    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Usage: nearfind " + command).contains("Examples:");
    assertThat(run.lines()).allMatch(line -> line.length() <= 80);
    assertThat(shell.run("--help").out()).contains("\n  " + command + " ");
  }

  @Test
  void badPatternIsPlacedByFileAndLine() throws IOException {
    Shell shell = new Shell(folder).write("one", "alpha\nalpha\n").write("two", "\ngamma\n\nxi\n");

    assertThat(shell.run("scan -k 2 -e first -f one -f two").err())
        .startsWith("nearfind: two: line 4: the pattern 'xi' is too short")
        .contains("-k N%");
  }

  @Test
  void patternsKeepTheOrderOfTheCommandLine() throws IOException {
    Shell shell = new Shell(folder).write("list", "b\nc\n").write("text", "a a c").input("d\n");

    assertThat(shell.run("scan --tally -e a -f list -f - -e e text").lines())
        .containsExactly("2\ta", "0\tb", "1\tc", "0\td", "0\te");
  }

  @Test
  void namedEncodingSparesAPatternFileInUtf8() throws IOException {
    byte[] legacy = "café\n".getBytes(Charset.forName("windows-1252"));
    Shell shell = new Shell(folder).write("text", legacy).write("old", legacy).write("new", "café");

    assertThat(shell.run("scan --encoding windows-1252 -f old -f new --tally text"))
        .isEqualTo(new Shell.Run(0, "1\tcafé\n", ""));
  }

  @Test
  void tooManyPatternsAreRefused() throws IOException {
    Shell shell = new Shell(folder).write("list", "a\n".repeat(Query.MAX_PATTERNS + 1));

    assertThat(shell.run("scan -f list").err()).contains("limit of 10 million");
  }

  @Test
  void trainingRunsEveryCommandThatItLists() throws IOException {
    assertThat(TrainingRun.train(folder)).isTrue();
  }

  @Test
  void anOptionWithTwoDifferentValuesWarnsThatTheLastCounts(@TempDir Path scratch)
      throws IOException {
    Shell fresh = new Shell(scratch).write("a", "ACGTAGG\nACGTTAG\n");
    Shell.Run run =
        fresh.run("scan --iupac --followed-by NGG --followed-by NAG -e ACGT -e GGGG -j 1 -j 1 a");
    assertThat(run.out()).isEqualTo("a:2:ACGTTAG\n");
    assertThat(run.err())
        .isEqualTo("nearfind: --followed-by takes one value, so only the last counts: 'NAG'\n");
    assertThat(fresh.run("scan -o -k 5 -k 0 TAG a").out()).isEqualTo("a:1:TAG\na:2:TAG\n");
    assertThat(fresh.run("index -j 1 -j 2 a").err()).contains("-j takes one value");
  }
}
