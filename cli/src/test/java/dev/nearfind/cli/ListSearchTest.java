package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists, surrounding text, and the hints for sequences, on the command line. */
class ListSearchTest {
  private Shell shell;

  @BeforeEach
  void files(@TempDir Path folder) throws IOException {
    shell =
        new Shell(folder)
            .set("NO_COLOR", "1")
            .write("a", "=1 garble\nmarble 😀")
            .write("list.csv", "id,name,k\nA,marble,0\n=B,marble,\nC,quartz,\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan a", "search --corpus a"})
  void aPatternIsReportedForEachIdWithinThatEntrysK(String command) {
    String search = command + " -k 1 --list list.csv ";
    assertThat(shell.run(search + "--bed").lines())
        .containsExactly("a\t3\t9\t=B\t1\t+", "a\t10\t16\tA\t0\t+", "a\t10\t16\t=B\t0\t+");
    assertThat(shell.run(search + "-e 1x --tally").lines())
        .containsExactly("1\tmarble\tA", "2\tmarble\t=B", "0\tquartz\tC", "1\t1x\t");
    assertThat(shell.run(search + "--tally --csv").lines())
        .containsExactly("\uFEFFpattern,count,id", "marble,1,A", "marble,2,'=B", "quartz,0,C");
    assertThat(shell.run(search + "--tally --json").lines())
        .contains("{\"pattern\":\"quartz\",\"count\":0,\"id\":\"C\"}");
    assertThat(shell.run(search + "--json --around 3 --limit 2").lines())
        .hasSize(2)
        .last()
        .asString()
        .endsWith("\"text\":\"marble\",\"id\":\"A\",\"before\":\"le\\n\",\"after\":\" 😀\"}");
    assertThat(shell.run(search + "--csv --around 9 --limit 1").out().split("(?<=\r\n)"))
        .containsExactly(
            "\uFEFFdoc,pattern,line,column,start,end,errors,text,record,field,id,before,after\r\n",
            "a,marble,1,4,3,9,1,garble,,,'=B,'=1 ,\"'\nmarble 😀\"\r\n");
    assertThat(shell.terminals(ProcessContext.Channel.OUT).run(search).lines())
        .containsExactly("a", "    1 ~1 [=B]: =1 garble", "    2 ~0 [A, =B]: marble 😀");
  }

  /** LibreOffice saved these. They have a title, a comment, a footer and a second sheet. */
  @ParameterizedTest
  @ValueSource(strings = {"list.xlsx", "list.xls", "list.ods"})
  void onlyTheCellsOfTheFirstSheetOfAWorkbookAreEntries(String name) throws IOException {
    try (InputStream workbook = ListSearchTest.class.getResourceAsStream(name)) {
      shell.write(name, workbook.readAllBytes());
    }
    Shell.Run run = shell.run("scan --tally --list " + name + " a");
    assertThat(run.out()).isEqualTo("2\tmarble\t7\n0\t\"quartz\"\t8\n");
    assertThat(run.status()).isZero();
    assertThat(run.err()).hasLineCount(1).contains(name + ": only the first sheet, '");
  }

  /** openpyxl saved this. Its one name has two lines, and its second sheet is empty. */
  @Test
  void aLineBreakInAWorkbooksCellIsASpaceWithAWarningOrSeparatesNames() throws IOException {
    try (InputStream workbook = ListSearchTest.class.getResourceAsStream("two-lines.xlsx")) {
      shell.write("list.xlsx", workbook.readAllBytes());
    }
    Shell.Run joined = shell.run("scan --tally --list list.xlsx a");
    assertThat(joined.out()).isEqualTo("0\tgarble marble\tA\n");
    assertThat(joined.err()).hasLineCount(1).contains("(sheet row 2)", "read as a space");
    assertThat(shell.run("scan --tally --list list.xlsx --list-separator \n a"))
        .isEqualTo(new Shell.Run(0, "1\tgarble\tA\n1\tmarble\tA\n", ""));
  }

  @Test
  void mistakesAreExplained() throws IOException {
    shell.write("short.csv", "name\nox\nmarble\nyak\n").write("empty.csv", "name\n");
    assertThat(shell.run("scan -k 3 -e quartz --list short.csv a").err())
        .contains("short.csv: row 1 (line 2): the pattern 'ox'", "; row 3 (line 4)", "-k 20%")
        .hasLineCount(1);
    assertThat(shell.run("scan --list empty.csv a").err())
        .contains("empty.csv: there is no pattern");
    assertThat(shell.run("scan --list none.csv a").err()).contains("none.csv: no such file");
    assertThat(shell.run("scan --list-id ref marble a").err()).contains("--list-id needs --list");
    assertThat(shell.run("scan --list -").err()).contains("name a PATH");
    assertThat(shell.run("scan --around 3 marble a").err()).contains("needs --json or --csv");
    assertThat(shell.run("scan -f list.csv a").err()).contains("--list reads a table");
    assertThat(shell.input("name\nmarble").run("scan --list - -c a").out()).isEqualTo("a:1\n");
  }

  @Test
  void bothStrandsWarnsOfACodeForSeveralBases() throws IOException {
    shell.write("dna.fa", ">s\nGATTACA\n");
    assertThat(shell.run("scan --both-strands GATYACA dna.fa").err())
        .contains("'GATYACA' holds Y", "--iupac");
    assertThat(shell.run("scan --both-strands gauuaca dna.fa").err()).isEmpty();
  }

  @Test
  void aPipeGetsAWholeChromosomeAndOneHint() throws IOException {
    String chromosome = "ACGT".repeat(50_000) + "GATTACA";
    shell.write("dna.fa", ">1\n" + chromosome + "\n>2\n" + chromosome + "\n");
    Shell.Run run = shell.run("scan GATTACA dna.fa");
    assertThat(run.lines())
        .containsExactly("dna.fa[1]:1:" + chromosome, "dna.fa[2]:1:" + chromosome);
    assertThat(run.err()).contains("-o or --bed").hasLineCount(1);
    assertThat(shell.run("scan -o GATTACA dna.fa").err()).isEmpty();
    shell.write("long.txt", "words ".repeat(50_000));
    assertThat(shell.run("scan -m 1 words long.txt").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.xlsx", "list.xls", "list.ods"})
  void anotherSheetCanBeChosen(String name) throws IOException {
    try (InputStream workbook = ListSearchTest.class.getResourceAsStream(name)) {
      shell.write(name, workbook.readAllBytes());
    }
    String scan = "scan --tally a --list " + name + " --list-sheet ";
    assertThat(shell.run(scan + "1"))
        .isEqualTo(new Shell.Run(0, "2\tmarble\t7\n0\t\"quartz\"\t8\n", ""));
    assertThat(shell.run(scan + "none").err())
        .contains("there is no sheet 'none'; the sheets are 'One', 'Two'");
    assertThat(shell.run(scan + "TWO").err()).contains("'garble' is taken as the header");
    assertThat(shell.run(scan + "one --list-header-row 1").out()).startsWith("0\tName\t1\n");
  }

  @Test
  void aFileOfPatternsThatIsNotPlainLinesGetsAWarning() throws IOException {
    shell
        .write("n.rtf", "{\\rtf1\\ansi marble\\par}")
        .write("n.txt", "\"marble\ngarble\"\nAda\u00A0Wobble\n5\"\n");
    assertThat(shell.run("scan -f n.rtf a").err()).contains("line 1 is the source of an RTF file");
    assertThat(shell.run("scan --list n.rtf a").err()).contains("n.rtf: it is RTF");
    assertThat(shell.run("scan -f n.txt a").err())
        .contains("line 2 ends a quoted cell", "line 3 holds a no-break space");
  }
}
