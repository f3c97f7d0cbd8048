package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Regular expressions on the command line. */
class RegexSearchTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeFiles() throws IOException {
    shell =
        new Shell(folder)
            .write("in/a", "color and co1our\n123456789 a.*b\n")
            .write("in/b", "colour x+y\n");
  }

  @Test
  void searchAndScanFindExpressionsWithErrors() {
    for (String command : List.of("scan in", "search --corpus in")) {
      assertThat(shell.run(command + " -E -k 1 -o -e colou?r --not x+y").lines())
          .containsExactly("in/a:1:color", "in/a:1:co1our");
    }
  }

  @Test
  void kIsHeldAgainstTheShortestMatchAndNotTheExpression() {
    assertThat(shell.run("scan -k 6 -E \\d{9} -o in/a").lines()).contains("in/a:2:123456789");
    Shell.Run refused = shell.run("scan -k 2 -E ab|cdefg in");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("shortest match, 2");
  }

  @Test
  void aListGivesEachExpressionItsShareOfErrors() throws IOException {
    shell.write("list.csv", "id,pattern,k\nN,\\d{10},10%\nC,colou?r,0\n");
    assertThat(shell.run("scan -E --list list.csv -o in/a").lines())
        .containsExactly("in/a:1:color", "in/a:2:123456789 ");
  }

  @Test
  void aFaultInAFileIsNamedByLineAndCharacter() throws IOException {
    shell.write("patterns", "colou?r\n(a)\\1\n");
    Shell.Run run = shell.run("scan -E -f patterns in");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("patterns: line 2", "character 4", "back-references")
        .hasLineCount(1);
  }

  @Test
  void aLineBreakNeedsItsOptionInAnyPlace() {
    assertThat(shell.run("scan -E our\\n\\d -U -c in").lines()).containsExactly("in/a:2");
    assertThat(shell.run("scan -E our\\n\\d in").err()).contains("-U");
  }

  @Test
  void conflictsAreNamedByTheirFlags() {
    for (String other :
        List.of(
            "-F",
            "--loose",
            "--any-order",
            "--names",
            "--iupac",
            "--both-strands",
            "--all-ends",
            "--followed-by A",
            "--distance damerau")) {
      Shell.Run run = shell.run("scan -E \\d+ in " + other);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("-E", other.split(" ", -1)[0]);
    }
  }

  @Test
  void regexpStaysLiteral() {
    assertThat(shell.run("scan --regexp a.*b -o in").lines()).containsExactly("in/a:2:a.*b");
  }

  @Test
  void onlyATerminalIsToldOfExpressionsWhenALiteralFindsNothing() {
    assertThat(shell.run("scan col.*r in").err()).isEmpty();
    shell.terminals(ProcessContext.Channel.OUT);
    assertThat(shell.run("scan col.*r in").err()).contains("-E");
    for (String quiet : List.of("a.*b", "-F col.*r", "-E x.*z", "example.com", "f(.*")) {
      assertThat(
              shell
                  .run("scan in -e absent -e " + quiet.replaceFirst("(-[EF]) (.*)", "$2 $1"))
                  .err())
          .as(quiet)
          .isEmpty();
    }
  }
}
