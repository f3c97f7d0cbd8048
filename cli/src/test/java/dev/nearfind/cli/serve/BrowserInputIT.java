package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** What was pasted, loaded or chosen stays usable, and the focus stays in view. */
class BrowserInputIT extends BrowserCase {
  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i) + "\n")
        .collect(Collectors.joining());
  }

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "Ottoline Quillfeather\n" + lines(70, "item %03d is marble"))
        .update()
        .start();
  }

  private String valueOf(String field) {
    return browser.find(field).getDomProperty("value");
  }

  @Test
  void aNameThatWrapsIsOneNameAndAListIsOffered() throws Exception {
    open("");
    browser.paste("Ottoline Quill-\r\nfeather\n");
    browser.expect("#results mark", "Ottoline Quillfeather");
    assertThat(valueOf("#pattern")).isEqualTo("Ottoline Quillfeather");
    browser.find("#paste-offer button").click();
    browser.expect("#list-note", "2 entries");

    open("");
    browser.paste("Ottoline\nQuill-\nfeather");
    browser.expect("#list-note", "3 entries");
    browser.find("#paste-offer button").click();
    browser.expect("#summary", "1 match in 1 document");
    assertThat(valueOf("#pattern")).isEqualTo("Ottoline Quillfeather");
  }

  @Test
  void aLargeListAndItsColumnsSurviveAReloadOnEitherTabBackAndAnotherWindow() throws Exception {
    String rows = lines(5_000, "item %03d,absent," + "x".repeat(1_100));
    open("#q=marble&k=0");
    browser.find("#listed").click();
    browser.choose("#kind", "text");
    load("#file", Files.writeString(folder.resolve("big.csv"), "Wanted,Name,Remarks\n" + rows));
    browser.expect("#summary", "0 of 1 entry found");
    browser.driver.executeScript("document.getElementById('columns').hidden = false");
    browser.choose("#preview th:nth-child(1) select", "n");
    String found = "70 of 5,000 entries found · 70 matches in 1 document";
    browser.expect("#summary", found);
    browser.driver.navigate().refresh();
    browser.expect("#summary", found);

    String address = browser.driver.getCurrentUrl();
    String first = browser.driver.getWindowHandle();
    browser.driver.switchTo().newWindow(WindowType.TAB).get(address);
    browser.expect("#summary", found);
    browser.driver.close();
    browser.driver.switchTo().window(first);

    for (int steps = 0; steps < 5 && !browser.find("#single").isSelected(); steps++) {
      browser.driver.navigate().back();
    }
    browser.expect("#summary", "70 matches in 1 document");
    browser.driver.navigate().refresh();
    browser.expect("#summary", "70 matches in 1 document");
    browser.find("#listed").click();
    browser.expect("#summary", found);
  }

  @Test
  void choosingALateEntryLeavesTheLaterOnesAndANewListDropsTheFilter() throws Exception {
    open("#listed=true&k=0");
    browser.paste(lines(70, "item %03d"));
    browser.expect("#entry-rows .link", "50 more");
    browser.find("#entry-rows .link").click();
    browser.find("#entry-rows li:nth-child(25) .count").click();
    browser.expect("#entry-rows [aria-pressed=true]", "item 0241");
    browser.expectCount("#entry-rows .count", 70);

    browser.find("#entry-filter").sendKeys("item 06");
    browser.expectCount("#entry-rows .count", 10);
    load("#file", Files.writeString(folder.resolve("other.txt"), lines(15, "item %03d")));
    browser.expectCount("#entry-rows .count", 15);
    assertThat(valueOf("#entry-filter")).isEmpty();
  }

  @Test
  void aLongPasteBelowOtherNamesBecomesAFileWithThemAll() throws Exception {
    open("#listed=true&k=0");
    browser.type("Quillfeather", Keys.ENTER);
    browser.paste(lines(20_000, "Absentee %d"));
    browser.expect("#summary", "1 of 20,001 entries found · 1 match in 1 document");
    assertThat(valueOf("#list")).as("the text area, which so much text would freeze").isEmpty();
  }

  @Test
  void leftOutCountsEntries() throws Exception {
    open("#listed=true&k=1");
    browser.paste("id\tname\taliases\nA\tx\ty;z\nB\tQuillfeather\tq\nC\tmarble\t\n");
    browser.expect("#entries b", "2", "0", "2");
    browser.expect(
        "#left-out", "2 entries left out (1 only in part): too short for the errors allowed");
  }

  @Test
  void afterManyStepsInADocumentTheFocusIsOnAVisibleRow() throws Exception {
    open("#q=marble");
    browser.expectCount(".match", 50);
    browser.type(Keys.ARROW_DOWN);
    browser.type(Keys.ENTER);
    browser.type("n".repeat(60));
    browser.expect("[data-line='62'] .current", "marble");
    browser.type(Keys.ESCAPE);
    browser.expectThat("!history.state.dialog");
    browser.expect(":focus .snippet", "item 060 is marble");
    browser.expectFocusOnVisibleMatch();
  }

  @Test
  void downWhileResultsLoadEndsOnAVisibleRow() throws Exception {
    for (String earlier : List.of("", "#q=marble")) {
      open(earlier);
      browser.expectCount(earlier.isEmpty() ? ".sample" : ".match", earlier.isEmpty() ? 1 : 50);
      browser.holdRequests("api/search");
      browser.type(Keys.chord(Keys.CONTROL, "a"), "Quillfeather");
      browser.expectThat("held > 0");
      browser.type(Keys.ARROW_DOWN);
      browser.releaseRequests();
      browser.expect(":focus mark", "Quillfeather");
      browser.expectFocusOnVisibleMatch();
    }
  }
}
