package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.FileOptions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Which documents and which text a search is of. */
class BrowserScopeIT extends BrowserCase {
  @Test
  void aPhraseOnOnePageDropsTheWholeDocument() throws Exception {
    served
        .write("a.pdf", SampleFiles.pdf("a draft of marble", "more marble"))
        .write("b.pdf", SampleFiles.pdf("marble"))
        .update()
        .start();
    open("#q=marble&not=draft");
    browser.expect("#results h2", served.doc("b.pdf"));
  }

  @Test
  void aSpaceAfterTheNameChangesNothing() throws Exception {
    served.write("a.txt", "marble, marble.\nmarble slab\ngarble\n").update().start();
    open("#q=marble");
    browser.expect("#results mark", "marble", "marble", "marble", "garble");
    browser.type(Keys.END, " ");
    browser.expectThat("location.hash === '#q=marble+' && !document.body.className");
    browser.expect("#results mark", "marble", "marble", "marble", "garble");
  }

  @Test
  void aFileTypeFindsAnAttachment() throws Exception {
    served
        .write("a.eml", SampleFiles.mail("see", "reply.docx", SampleFiles.office("letter.docx")))
        .write("b.txt", "e")
        .update(FileOptions.defaults().extractingText())
        .start();
    open("#q=e&k=0&types=docx");
    browser.expect(
        "#results h2",
        served.doc("a.eml!/reply.docx"),
        served.doc("a.eml!/reply.docx!/oleObject1.xlsx"));
  }

  @Test
  void aFolderIsSoughtBelowTheCorpusAndAnEmptyOneIsNamed() throws Exception {
    served =
        new ServerFixture(folder.resolve("reports"))
            .write("a.txt", "marble")
            .write("reports/b.txt", "marble")
            .update();
    served.startIndexing(served.files).finishIndexing();
    open("#q=marble&folder=reports");
    browser.expect("#results h2", served.doc("reports/b.txt"));
    open("#q=marble&folder=letters");
    browser.expect(
        "#query-warning", "There is no document in a folder 'letters' within what is searched.");
  }

  @Test
  void countsAndTheHeaderFollowAChangedFile() throws Exception {
    served.write("a.txt", "marble").update().start();
    open("#q=marble");
    browser.expect("#summary", "1 match in 1 document");
    served.write("b.txt", "marble garble").update();
    browser.choose("#order", "best");
    browser.expect("#summary", "3 matches in 2 documents");
    browser.expect("#index-status", "files · 2 documents · 19 bytes");
    served.write("c.txt", "marble").update();
    browser.find("#spellings .count").click();
    browser.expect("#summary", "3 of 4 matches");
    served.write("d.txt", "marble").update();
    browser.driver.navigate().back();
    browser.expect("#summary", "5 matches in 4 documents");
    browser.expect("#index-status", "files · 4 documents · 31 bytes");
  }

  @Test
  void aWatchedChangeIsAnnouncedWithNoClick() throws Exception {
    served.write("a.txt", "marble").update().start(ServerLimits.DEFAULT, null, /* watch= */ true);
    open("#q=marble");
    browser.expect("#summary", "1 match in 1 document");
    served.write("b.txt", "marble");
    browser.expect("#outdated", "The documents have changed: search again");
    browser.find("#outdated").click();
    browser.expect("#summary", "2 matches in 2 documents");
    browser.expect("#outdated");
  }

  @Test
  void aMatchCanBeAskedForNearAWord() throws Exception {
    served
        .write("a.txt", "marble, paid\n")
        .write("b.txt", "marble and only much later paid")
        .write("c.txt", "marble")
        .update()
        .start();
    open("#q=marble");
    browser.find("#show-options").click();
    browser.find("#near").sendKeys("owed; paid");
    browser.expect("#results h2", served.doc("a.txt"), served.doc("b.txt"));
    browser.find("#within").sendKeys("5");
    browser.expect("#results h2", served.doc("a.txt"));
  }

  @Test
  void messagesNameTheControlsOfThePage() throws Exception {
    served.write("a.txt", "café crème brûlée".getBytes(ISO_8859_1)).update().start();
    for (String query :
        List.of(
            "q=marble&k=x",
            "q=" + "marble".repeat(400) + "&k=2000",
            "q=marble&k=100%25",
            "q=a-b&k=2&loose=true",
            "listed=true&k=1&q=x")) {
      open("#" + query);
      browser.expect("#notice h2", "This cannot be searched for");
      assertThat(browser.find("#notice p").getText())
          .contains("errors allowed")
          .doesNotContainPattern("\\b[kK]\\b");
    }
    browser.expect("#unread", "1 warning");
    browser.find("#unread").click();
    browser.expectCount("#unread-body li", 1);
    assertThat(browser.find("#unread-body li").getText())
        .contains("save it as UTF-8")
        .doesNotContain("--encoding");
  }
}
