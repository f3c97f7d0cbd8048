package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A screening that is run week after week, and its reports. */
class RepeatedScreeningTest {
  private static final String FILLER = "and so the minutes went on. ".repeat(5);

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void files() throws IOException {
    shell =
        new Shell(folder)
            .write("d/a.txt", FILLER + "Zoe Pipkin paid the bank. " + FILLER)
            .write("d/b.txt", "Ada Wobble")
            .write(
                "list.csv",
                "id,name,Risk,text\n7,Zoe Pipkin,=high,x\n7,Pipkin,=high,y\n8,Ada Wobble,low,\n9,Bea,,\n");
  }

  @ParameterizedTest
  @CsvSource({"scan d, --json", "search --corpus d, --csv"})
  void onlyWhatIsNewSurvivesARenameACopyAndAnEdit(String command, String form) throws IOException {
    String search = command + " -e 'Zoe Pipkin' -e Wobble ";
    shell.write("seen", shell.run(search + form + " --fingerprint").out());
    Files.move(folder.resolve("d/b.txt"), folder.resolve("d/c.txt"));
    String edited = "A new first line\n" + Files.readString(folder.resolve("d/a.txt"));
    shell.write("d/a.txt", edited).write("d/copy.txt", edited).write("d/new.txt", "Mr Wobble");

    Shell.Run run = shell.run(search + "--baseline seen");
    assertThat(run.lines()).containsExactly("d/new.txt:1:Mr Wobble");
    assertThat(run.err()).endsWith("nearfind: baseline: dropped 3 matches that were seen before\n");
    shell.write("more", shell.run(search + "--baseline seen --json --fingerprint").out());
    assertThat(shell.run(search + "--baseline seen --baseline more -l").status()).isEqualTo(1);
  }

  @Test
  void aBaselineMayHaveBeenThroughASpreadsheetOrAScript() throws IOException {
    String row = shell.run("scan --csv --fingerprint Wobble d").lines().getLast();
    String print = row.substring(row.lastIndexOf(',') + 1);
    for (String text :
        List.of(
            print + "\n",
            "Reviewed; March\r\n\r\nnote;Fingerprint\r\nnamesake; " + print + "\r\n;\r\n",
            "doc,fingerprint\ndoc,fingerprint\na," + print,
            "[\"" + print + "\"]",
            "{\"matches\":[{\"fingerprint\":\"" + print + "\"}]}")) {
      assertThat(
              shell
                  .write("seen", text.getBytes(StandardCharsets.UTF_16))
                  .run("scan --baseline seen Wobble d"))
          .as(text)
          .isEqualTo(
              new Shell.Run(1, "", "nearfind: baseline: dropped 1 match that was seen before\n"));
    }
    assertThat(shell.write("seen", "").run("scan --baseline seen Wobble d").status()).isZero();
    assertThat(shell.write("seen", "fingerprint\n1E5\n").run("scan --baseline seen Wobble d").err())
        .contains("line 2 is left out: '1E5' is not a fingerprint");
  }

  @Test
  void aRowAddedToAListWithNoIdsChangesNoFingerprint() throws IOException {
    shell.write("names.csv", "name\nWobble\n");
    shell.write("seen", shell.run("scan --list names.csv --json --fingerprint d").out());
    shell.write("names.csv", "name\nNobody\nWobble\n");
    assertThat(shell.run("scan --list names.csv --baseline seen d").out()).isEmpty();
  }

  @Test
  void mistakesAreExplained() throws IOException {
    for (String form : List.of("--json", "--csv")) {
      Shell.Run run =
          shell
              .write("seen", shell.run("scan Wobble d " + form).out())
              .run("scan --baseline seen Wobble d");
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("seen: ", "write it with --fingerprint");
    }
    assertThat(shell.run("scan --baseline none Wobble d").err()).contains("none: no such file");
    assertThat(shell.run("scan --baseline - Wobble").err()).contains("name a PATH");
    assertThat(shell.run("scan --fingerprint Wobble d").err()).contains("needs --json or --csv");
    assertThat(shell.run("scan --within 5 Wobble d").err()).contains("--within needs --near");
    assertThat(shell.run("scan --near a --within far Wobble d").err())
        .contains("--within needs a whole number");
    assertThat(shell.run("scan --list list.csv --json --list-keep age d").err())
        .contains("no column 'age'; the columns are");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan d", "search --corpus d"})
  void reportsHaveARowForEachIdAndTheColumnsThatAreKept(String command) {
    String search = command + " --list list.csv ";
    assertThat(shell.run(search + "--tally-by-id").lines())
        .containsExactly("1\tZoe Pipkin\t7", "1\tAda Wobble\t8", "0\tBea\t9");
    assertThat(shell.run(search + "--tally-by-id --csv --list-keep risk --near bank").lines())
        .containsExactly(
            "\uFEFFpattern,count,id,risk",
            "Zoe Pipkin,1,7,'=high",
            "Ada Wobble,0,8,low",
            "Bea,0,9,");
    assertThat(shell.run(search + "--json --list-keep Risk --list-keep text").lines().getFirst())
        .endsWith("\"text\":\"Zoe Pipkin\",\"id\":\"7\",\"Risk\":\"=high\",\"list_text\":\"x\"}");
    assertThat(shell.run(command + " -e paid --list list.csv --csv --list-keep Risk").lines())
        .contains(
            "\uFEFFdoc,pattern,line,column,start,end,errors,text,record,field,id,Risk",
            "d/a.txt,paid,1,152,151,155,0,paid,,,,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan d", "search --corpus d"})
  void namesCanBeAskedForNearAWordAndAgainstABaseline(String command) throws IOException {
    shell.write("d/c.txt", "PIPKIN, Zoë: the B-ank" + "\n".repeat(30) + "Zoe Pipkin");
    String search = command + " --names -e 'Zoe Pipkin' -o --near bank --within 10 ";
    assertThat(shell.run(search).lines())
        .containsExactly("d/a.txt:1:Zoe Pipkin", "d/c.txt:1:PIPKIN, Zoë");
    shell.write("seen", shell.run("scan --json --fingerprint 'Zoe Pipkin' d").out());
    assertThat(shell.run(search + "--baseline seen").lines())
        .containsExactly("d/c.txt:1:PIPKIN, Zoë");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan d", "search --corpus d"})
  void whatIsNearAnExpressionIsALiteral(String command) throws IOException {
    shell.write("d/c.txt", "No. 1234\n" + FILLER + "Nor 5678");
    assertThat(shell.run(command + " -E -e [0-9]{4} -o --near No. --within 1").lines())
        .containsExactly("d/c.txt:1:1234");
  }

  private static String message(String body, String attached) {
    return """
        From a@example.org Mon Jan  1 00:00:00 2001
        From: a@example.org
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=b

        --b

        %s
        --b
        Content-Disposition: attachment; filename=n.txt

        %s
        --b--

        """
        .formatted(body, attached);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan --extract Inbox", "search --extract --corpus Inbox"})
  void eachMessageOfAMailboxIsJudgedWithItsOwnAttachments(String command) throws IOException {
    shell.write(
        "Inbox",
        message("Pipkin", "draft") + message("Pipkin", "Wobble") + message("Wobble", "nothing"));
    assertThat(shell.run(command + " --all -e Pipkin -e Wobble").out()).isEmpty();
    assertThat(shell.run(command + " --all -e Pipkin -e Wobble --whole-documents").lines())
        .containsExactly("Inbox[2]:5:Pipkin", "Inbox!/2/n.txt:1:Wobble");
    assertThat(shell.run(command + " -e Pipkin --not draft --whole-documents").lines())
        .containsExactly("Inbox[2]:5:Pipkin");
  }

  @Test
  void aScanThatNeedsNoMoreOfAMailboxStillReadsItsAttachments() throws IOException {
    shell.write("Inbox", message("Pipkin\n".repeat(400_000), "Pipkin"));
    assertThat(shell.run("scan --extract -l Pipkin Inbox").lines())
        .containsExactly("Inbox", "Inbox!/1/n.txt");
  }
}
