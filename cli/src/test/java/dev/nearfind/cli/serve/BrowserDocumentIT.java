package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.FileOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Reading a whole document, beside its original. */
class BrowserDocumentIT extends BrowserCase {
  private void openFirstMatch(String query) throws Exception {
    open(query);
    browser.expectThat("!!document.querySelector('.match')");
    browser.find(".match").click();
  }

  @Test
  void everyPageIsShownAndEveryMatchMarked() throws Exception {
    served
        .write("a.pdf", SampleFiles.pdf("marble ".repeat(6), "", "nothing", "a garble"))
        .write("b.txt", "marble\n".repeat(1_200))
        .update()
        .start();
    openFirstMatch("#q=marble");
    browser.expect(".part h3", "page 1", "page 2", "page 3", "page 4");
    browser.expectCount("#viewer-text mark", 7);
    browser.expect("#viewer-count", "7 matches");
    browser.expect("#download-original, figure");
    browser.find(".part:last-child mark").click();
    browser.expect("#viewer-place", "page 4 · line 1, column 3 · 1 error");

    openFirstMatch("#q=marble&types=txt");
    browser.expect("#viewer-count", "1,200 matches");
    browser.expectCount("#viewer-text mark", 1_200);
  }

  @Test
  void aLongDocumentGrowsAsItIsScrolledInEitherDirection() throws Exception {
    String[] pages =
        IntStream.rangeClosed(1, 120)
            .mapToObj(page -> page == 60 ? "marble" : "garble")
            .toArray(String[]::new);
    served.write("a.pdf", SampleFiles.pdf(pages)).update().start();
    openFirstMatch("#q=marble&order=best");
    browser.expect(".current", "marble");
    assertThat(browser.texts(".part h3")).contains("page 60").doesNotContain("page 1", "page 120");
    browser.expectThat(
        "(document.getElementById('viewer-body').scrollTop = 0, document.getElementById('earlier').hidden)");
    browser.expectThat(
        "(document.getElementById('viewer-body').scrollTop = 1e6, document.getElementById('later').hidden)");
    browser.expect(
        ".part h3",
        IntStream.rangeClosed(1, 120).mapToObj(page -> "page " + page).toArray(String[]::new));
    browser.expectCount("#viewer-text mark", 120);
  }

  @Test
  void theOriginalPagesStandBesideTheTextUntilTheFileChanges() throws Exception {
    byte[] pdf = SampleFiles.pdf("marble", "");
    served
        .write("a.pdf", pdf)
        .update()
        .withOriginals()
        .start(ServerLimits.DEFAULT, "sesame", /* watch= */ false);
    open("#q=marble");
    browser.expect("#sign-in h2", "This server needs a token");
    browser.type("sesame", Keys.ENTER);
    browser.expect("#results mark", "marble");
    browser.find(".match").click();
    browser.expectThat("document.querySelector('figure img')?.naturalHeight > 1000");
    browser.expect(".part h3", "page 1", "page 2");
    browser.find("#download-original").click();
    assertThat(downloaded("a.pdf")).hasBinaryContent(pdf);

    browser.type(Keys.ESCAPE);
    browser.expectThat("!history.state.dialog");
    served.write("a.pdf", SampleFiles.pdf("something else"));
    browser.find(".match").click();
    browser.expect(
        "#original-warning",
        "The file a.pdf has changed or gone since it was indexed, so it is not shown. This is the text that it had then.");
    browser.expect("#download-original, figure");
  }

  @Test
  void aScanIsShownBesideWhatWasReadFromIt() throws Exception {
    for (String name : List.of("scan.png", "scan.tif", "scan.pdf")) {
      served.write(name, SampleFiles.office(name));
    }
    served.update(FileOptions.defaults().withOcr("eng")).withOriginals().start();
    for (String type : List.of("png", "tif", "pdf")) {
      openFirstMatch("#q=e&k=0&types=" + type);
      browser.expectThat("document.querySelector('figure img')?.naturalWidth > 100");
    }
  }
}
