package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.Commands;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Marking matches, keeping the marks, and the report. */
class BrowserReviewIT extends BrowserCase {
  private static final String LIST =
      "id\tname\nW1\tZoe Pipkin\nW2\tAda Wobble\nW3\tNobody Atall\nW4\tBea Thistle\nW5\tx\n";
  private static final String NOTE = "=<b>born</b> 1970, \"not\" ours";

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.pdf", SampleFiles.pdf("cover", "paid Zoe Pipkin today"))
        .write("b.txt", "Ada Wobble owes\nBea Thistle paid\n")
        .write("c.pst", "!BDN\0\0")
        .update()
        .start();
  }

  private void screen() throws Exception {
    open("#listed=true&k=1");
    browser.paste(LIST);
    browser.expectCount(".match", 3);
  }

  /** Confirms the first match and dismisses the second with a note, by keyboard alone. */
  private void review() throws Exception {
    screen();
    browser.find(".match").sendKeys("c", Keys.ARROW_DOWN);
    browser.type("d", "w");
    browser.type(NOTE, Keys.ENTER);
    browser.expect(":focus mark", "Ada Wobble");
    expectReviewed();
  }

  private void expectReviewed() throws Exception {
    browser.expect(".row[data-verdict=confirmed] mark", "Zoe Pipkin");
    browser.expect(".row[data-verdict=dismissed] mark", "Ada Wobble");
    assertThat(browser.find(".row[data-verdict=dismissed] input").getDomProperty("value"))
        .isEqualTo(NOTE);
  }

  private void forgetAll() throws Exception {
    browser.find("#marks-menu summary").click();
    browser.find("#forget-marks").click();
    browser.driver.switchTo().alert().accept();
    browser.expectCount(".row[data-verdict='']", 3);
  }

  @Test
  void marksSurviveARestartANewIndexAndARename() throws Exception {
    review();
    served.deleteIndex();
    Files.move(served.files.resolve("b.txt"), served.files.resolve("renamed.txt"));
    served.update().restart(ServerLimits.DEFAULT);
    browser.driver.navigate().refresh();
    browser.expect("#results h2", served.doc("a.pdf"), served.doc("renamed.txt"));
    expectReviewed();
    browser.expect("#unsaved", "2 marks not saved to a file");
    browser.choose("#hide", "dismissed");
    browser.expect("#results mark", "Zoe Pipkin", "Bea Thistle");
    browser.choose("#hide", "marked");
    browser.expect("#results mark", "Bea Thistle");
  }

  @Test
  void aMatchIsMarkedInItsDocumentTooAndTheSameKeyTakesTheMarkBack() throws Exception {
    screen();
    browser.find(".match").click();
    browser.type("c", "n");
    browser.expect(".current", "Ada Wobble");
    browser.type("c", "d", "w");
    browser.type(NOTE, Keys.ESCAPE);
    browser.type("n");
    browser.expect(".current", "Bea Thistle");
    browser.type("d", "d", Keys.ESCAPE);
    expectReviewed();
    browser.expect("#unsaved", "2 marks not saved to a file");
  }

  @Test
  void savedMarksLoadAgainAndAreABaselineForTheCommandAndThePage() throws Exception {
    review();
    browser.find(".document:last-child .row:last-child .match").sendKeys("w");
    browser.type("still open", Keys.ENTER);
    Path list = Files.writeString(folder.resolve("list.tsv"), LIST.replace("W5\tx\n", ""));
    for (String format : List.of("xlsx", "csv")) {
      Path marks =
          save(
              "#marks-menu",
              format.equals("csv") ? "#save-marks-csv" : "#save-marks",
              "nearfind-marks." + format);
      browser.expect("#unsaved");
      forgetAll();
      load("#marks-file", marks);
      browser.expect("#menu-outcome", "Loaded 3 marks.");
      expectReviewed();
      assertThat(search("-o", "--list", list.toString(), "--baseline", marks.toString()))
          .contains("Bea Thistle")
          .doesNotContain("Pipkin", "Wobble");
    }
    forgetAll();
    load("#baseline-file", folder.resolve("nearfind-marks.xlsx"));
    browser.expect("#results mark", "Bea Thistle");
    browser.expect("#absent-name", "Nothing new");
    browser.driver.navigate().refresh();
    browser.expect("#results mark", "Bea Thistle");

    load("#marks-file", list);
    browser.expect(
        "#menu-outcome",
        "Loading the marks failed: list.tsv has no column “fingerprint”; saved marks and exported matches have one.");
    load("#baseline-file", list);
    browser.expect("#notice h2", "The baseline cannot be used");
    browser.find("#notice button").click();
    browser.expectCount(".match", 3);
  }

  private String search(String... options) {
    List<String> words = new ArrayList<>(List.of("search", "--index", served.index.toString()));
    words.addAll(List.of(options));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Commands.run(
        words,
        new ProcessContext(
            InputStream.nullInputStream(),
            out,
            OutputStream.nullOutputStream(),
            Environment.of(folder, Map.of()),
            Set.of()));
    return out.toString(UTF_8);
  }

  @Test
  void theReportAccountsForEveryEntryWhateverIsShown() throws Exception {
    review();
    browser.choose("#hide", "marked");
    browser.expectCount(".match", 1);
    Path report = save("#export", "#export-report", "nearfind-report.html");
    browser.expect(
        "#menu-outcome",
        "Saved nearfind-report.html. 1 document was not fully searched, as the file says.");
    browser.open(report.toUri().toString());
    browser.expect(".warning", "1 match has not been reviewed.");
    browser.expect("#confirmed h3", "W1 Zoe Pipkin");
    browser.expect("#confirmed .place", served.doc("a.pdf") + " · page 2 · line 1 · exact");
    browser.expect("#open h3", "W4 Bea Thistle");
    browser.expect("#dismissed .note", "Note: " + NOTE);
    browser.expect("#absent li", "W3 Nobody Atall");
    browser.expect("#left-out bdi", "W5", "x");
    browser.expect("#unread bdi", served.doc("c.pst"));
    assertThat(browser.texts(".settings tr"))
        .contains("ListTyped or pasted, 5 entries", "Columns usedid, name", "Optionsignore case");
  }
}
