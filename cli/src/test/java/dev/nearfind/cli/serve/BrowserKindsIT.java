package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Matching as names and as expressions. */
class BrowserKindsIT extends BrowserCase {
  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "to Ottolina Quillfeather, GB29 NWBK\n")
        .write("b.txt", "from Ottoline Quillfeather, GB2X NWBK\nGATTACAGATTACA\n")
        .update()
        .start();
  }

  @Test
  void aListIsMatchedAsNamesBestFirstWithAControlForTheScore() throws Exception {
    open("");
    browser.paste("id\tname\tk\nW1\tOttoline Quillfeather\t1\n");
    browser.expect("#results mark", "Ottoline Quillfeather", "Ottolina Quillfeather");
    assertThat(browser.texts(".score"))
        .startsWith("score 100")
        .last()
        .asString()
        .matches("score \\d\\d");
    browser.expect("#score-value", String.valueOf(Query.DEFAULT_MIN_SCORE));
    assertThat(browser.find("#query-warning").getText())
        .contains("“Least score”")
        .doesNotContainPattern("\\b[kK]\\b|--");
    browser.find(".match").click();
    browser.expect(".current", "Ottoline Quillfeather");
    browser.type(Keys.ESCAPE);
    browser.expectThat("!history.state.dialog");

    browser.find("#minScore").sendKeys(Keys.END);
    browser.expect("#results mark", "Ottoline Quillfeather");
    browser.driver.navigate().refresh();
    browser.expect("#score-value", "100");
    browser.expect("#summary", "1 of 1 entry found · 1 match in 1 document");

    browser.find("#single").click();
    browser.expect("#errors-allowed label", "Errors allowed");
  }

  @Test
  void aListOfSequencesIsMatchedAsText() throws Exception {
    open("");
    load("#file", Files.writeString(folder.resolve("probes.fa"), ">p1\nGATTACAGATTACC\n"));
    browser.expect("#results .errors", "1 error");
  }

  @Test
  void anExpressionIsExactUntilErrorsAreAllowedAndAFaultyOneIsExplained() throws Exception {
    open("");
    browser.choose("#kind", "regex");
    browser.find("#pattern").sendKeys("GB\\d\\d [A-Z]{4}");
    browser.expect("#results mark", "GB29 NWBK");
    browser.find("#more-errors").click();
    browser.expect("#results mark", "GB29 NWBK", "GB2X NWBK");
    browser.expect("#summary", "2 matches in 2 documents");
    browser.find("#pattern").sendKeys("(");
    browser.expect("#notice h2", "This cannot be searched for");
  }
}
