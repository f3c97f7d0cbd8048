package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The options for matching, for choosing documents, and for DNA. */
class BrowserOptionsIT extends BrowserCase {
  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "to Z. Pip-\n  kim today\n")
        .write("Case [1]/b.TXT", "Pipkin, Z\ngarble, a draft")
        .write("Case [1]/deep/c.log", "marble")
        .write("d.log", "marble")
        .write("e.fa", ">seq1\nAAGATTACATGGAACCTTGTAATCAA\n")
        .update()
        .start();
  }

  private void openOptions(String fragment) {
    open(fragment);
    browser.find("#show-options").click();
  }

  @Test
  void aWrappedNameIsFoundLooselyAndMarkedInItsRowAndItsDocument() throws Exception {
    openOptions("#q=Z+Pipkin&ignoreCase=false");
    browser.expect("#notice h2", "No matches");
    browser.find("#notice button:last-child").click();
    browser.expect("#results mark", "Pipkin", "Z. Pip- ↵ kim");
    browser.expect("#results .differs", "m");
    browser.expect("#spellings .differs", "m");
    browser.find(".document:last-child .match").click();
    browser.expect(".current", "Z. Pip-", "  kim");
    browser.expect(".current .differs", "m");
    browser.find("#close").click();

    browser.find("#anyOrder").click();
    browser.find("#fewer").click();
    browser.expect("#results mark", "Pipkin, Z");
    assertThat(browser.find("#ignoreCase").isSelected()).isTrue();
    browser.find("#loose").click();
    browser.expect("#notice h2", "No matches");
    assertThat(browser.driver.getCurrentUrl()).endsWith("k=0&ignoreCase=false");
  }

  @Test
  void aLineBreakCanCountAsAnError() throws Exception {
    openOptions("#q=Z+garble");
    browser.expect("#notice h2", "No matches");
    browser.find("#acrossLines").click();
    browser.expect("#results mark", "Z ↵ garble");
  }

  @Test
  void theBestMatchesCanComeFirst() throws Exception {
    open("#q=marble");
    browser.expect("#results mark", "garble", "marble", "marble");
    browser.choose("#order", "best");
    browser.expect("#results mark", "marble", "marble", "garble");
  }

  @Test
  void aFolderAFileTypeAndAPhraseNarrowTheDocuments() throws Exception {
    openOptions("#q=marble");
    browser.find("#folder").sendKeys("case [1]/");
    browser.expect("#results h2", served.doc("Case [1]/b.TXT"), served.doc("Case [1]/deep/c.log"));
    browser.find("#types").sendKeys("pdf, .txt");
    browser.expect("#results h2", served.doc("Case [1]/b.TXT"));
    browser.find("#not").sendKeys("absent; a draft");
    browser.expect("#notice h2", "No matches");
    browser.expect("#options-in-use", "3 on");
  }

  @Test
  void theOptionsForDnaApplyAndTurnLooseMatchingOff() throws Exception {
    openOptions("#q=GATTRCA&k=0&loose=true");
    browser.find("#bothStrands").click();
    browser.expectCount("#query-warning", 1);
    browser.find("#iupac").click();
    browser.expect(".record", "sequence seq1 · forward strand", "sequence seq1 · reverse strand");
    browser.find("#followedBy").sendKeys("TGG");
    browser.expect("#results mark", "GATTACA");
  }
}
