package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The exports: which search they are of, their time limit, and what a spreadsheet makes of them.
 */
class BrowserExportIT extends BrowserCase {
  private static final String LONG_ID = "12345678901234567";

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "=1+1 <Zoë Pipkin> & _x0041_ \1\nAda Wobble\n")
        .write("b.pst", "!BDN\0\0")
        .update()
        .start();
  }

  @Test
  void anExportIsOfTheNewListWhileThatIsStillBeingSearched() throws Exception {
    open("#listed=true&k=0&q=Pipkin");
    browser.expect("#results mark", "Pipkin");
    browser.holdRequests("api/search");
    load("#file", Files.writeString(folder.resolve("new.txt"), "Wobble"));
    assertThat(export("#export-tally", "nearfind-tally.csv"))
        .contains("Wobble,1,1,")
        .noneMatch(line -> line.contains("Pipkin"));
    browser.expect("#results mark", "Pipkin");
  }

  @Test
  void theTallyHasTheTimeOfAnExportAndNamesWhatWasNotSearched() throws Exception {
    open("#listed=true&k=0&q=Pipkin");
    browser.expect("#summary", "1 of 1 entry found · 1 match in 1 document");
    served.restart(new ServerLimits(4, Duration.ofMinutes(1), Duration.ZERO, Duration.ZERO));
    browser.find("#export summary").click();
    browser.find("#export-tally").click();
    browser.expect(
        "#menu-outcome[role=alert]",
        "Exporting failed: cut short at the time limit of 0 s. Allow fewer errors, or search fewer documents.");

    served.restart(ServerLimits.DEFAULT);
    assertThat(export("#export-tally", "nearfind-tally.csv"))
        .anyMatch(line -> line.startsWith("NOT SEARCHED: " + served.doc("b.pst")));
    browser.expect(
        "#menu-outcome",
        "Saved nearfind-tally.csv. 1 document was not fully searched, as the file says.");
    browser.expect("[role=alert]");
  }

  @Test
  void aListThatRunsOutOfTimeBeforeItsFirstMatchCanStillBeExported() throws Exception {
    open("#listed=true&k=0");
    browser.driver.executeScript(
        """
        const real = fetch;
        window.fetch = async (path, options) =>
          (path === 'api/search' ? Response.json({ matches: [], outcome: 'timedOut' }) : real(path, options));
        """);
    browser.type("Pipkin");
    browser.expect("#results h2", "The search ran out of time");
    assertThat(export("#export-tally", "nearfind-tally.csv")).contains("Pipkin,1,1,");
  }

  @Test
  void anExportInAnyFormIsABaseline() throws Exception {
    open("#q=Pipkin");
    browser.expectCount(".match", 1);
    ServerFixture.Answer json =
        served.post("/api/export", "{'patterns':['Pipkin'],'fingerprint':true}");
    List<Path> baselines =
        List.of(
            save("#export", "#export-all", "nearfind-matches.xlsx"),
            save("#export", "#export-all", "nearfind-matches.csv"),
            Files.writeString(folder.resolve("old.jsonl"), json.body()),
            Files.writeString(folder.resolve("old.txt"), json.ok().get("fingerprint").asText()));
    browser.find("#show-options").click();
    for (Path baseline : baselines) {
      load("#baseline-file", baseline);
      browser.expect("#notice h2", "No matches");
      browser.find("#remove-baseline").click();
      browser.expectCount(".match", 1);
    }
  }

  @Test
  void libreOfficeKeepsIdsAndTextAsTheyAre() throws Exception {
    open("#listed=true&k=0");
    browser.paste("id\tname\n007\tZoë Pipkin\n" + LONG_ID + "\tAda Wobble\n1-2\tNobody\n");
    browser.expectCount(".match", 2);
    browser.find(".match").sendKeys("c");
    Path sheets =
        convertWithLibreOffice(
            save("#export", "#export-all", "nearfind-matches.xlsx"),
            save("#export", "#export-tally", "nearfind-tally.xlsx"),
            save("#marks-menu", "#save-marks", "nearfind-marks.xlsx"));

    assertThat(sheets.resolve("nearfind-matches-Matches.csv"))
        .content(UTF_8)
        .contains(
            "\"007\",\"Zoë Pipkin\",0,\"=1+1 <\",\"Zoë Pipkin\",\"> & _x0041_ ",
            "\"confirmed\"",
            "\"" + LONG_ID + "\",\"Ada Wobble\"");
    assertThat(Files.readAllLines(sheets.resolve("nearfind-tally-Tally.csv")))
        .contains(
            "\"Zoë Pipkin\",1,\"007\",",
            "\"Ada Wobble\",1,\"" + LONG_ID + "\",",
            "\"Nobody\",0,\"1-2\",");
    assertThat(sheets.resolve("nearfind-tally-Not searched.csv"))
        .content(UTF_8)
        .contains(served.doc("b.pst"));
    assertThat(sheets.resolve("nearfind-marks-Marks.csv"))
        .content(UTF_8)
        .contains("\"confirmed\",,\"007\"");
  }

  /**
   * Has LibreOffice write each sheet as it shows it, with quotes around the cells that it holds as
   * text.
   */
  private Path convertWithLibreOffice(Path... workbooks) throws Exception {
    Path sheets = folder.resolve("sheets");
    String everySheetAsUtf8 =
        "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,false,true,false,false,-1";
    List<String> command =
        new ArrayList<>(
            List.of(
                Browser.onPath("soffice").toString(),
                "--headless",
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--convert-to",
                everySheetAsUtf8,
                "--outdir",
                sheets.toString()));
    Stream.of(workbooks).forEach(workbook -> command.add(workbook.toString()));
    Path log = folder.resolve("soffice.log");
    Process office =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(office.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(office.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      office.descendants().forEach(ProcessHandle::destroyForcibly);
      office.destroyForcibly();
    }
    return sheets;
  }
}
