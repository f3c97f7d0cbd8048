package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Screening a list. */
class BrowserListIT extends BrowserCase {
  private static final String WATCH_LIST =
      """
      Debtors
      Ref;Name;Aliases
      W1;Zoë Pipkin;"Mrs Pipkin; Zed P."
      W2;Ada Wobble;
      W3;Nobody Atall;
      W4;X;
      """;

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "paid Zoë Pipkin today\nsaw Mrs Pipkim\n")
        .write("b.txt", "Ada Wobble owes\n" + "pebble\n".repeat(120))
        .update()
        .start();
  }

  private void load(Path list) {
    load("#file", list);
  }

  private void loadWatchList() throws Exception {
    open("");
    browser.find("#listed").click();
    browser.choose("#kind", "text");
    load(
        Files.writeString(
            folder.resolve("watch.csv"), WATCH_LIST, Charset.forName("windows-1252")));
    browser.expect("#summary", "2 of 4 entries found · 3 matches in 2 documents");
  }

  @Test
  void entriesAreFoundNotFoundOrLeftOutAndEachRowNamesItsOwn() throws Exception {
    loadWatchList();
    browser.expect("#results .entry", "W1 Zoë Pipkin", "W1 Mrs Pipkin", "W2 Ada Wobble");
    browser.expect("#entry-rows .count", "W1 Zoë Pipkinalso Mrs Pipkin; Zed P.2", "W2 Ada Wobble1");
    browser.find("[value=absent]").click();
    browser.expect("#entry-rows .count", "W3 Nobody Atall");
    browser.expect("#left-out", "1 entry left out: too short for the errors allowed");
    browser.find("#left-out").click();
    browser.expect("#entry-rows bdi", "W4", "X");
    browser.find("#entry-rows .link").click();
    browser.expect("#entries b", "2", "2");
    assertThat(browser.driver.getCurrentUrl()).contains("k=15%25");
  }

  @Test
  void theThreeExportsHaveIdsAndSurroundingText() throws Exception {
    loadWatchList();
    browser.find("#entry-rows .count").click();
    browser.expect("#summary", "2 of 3 matches");
    assertThat(
            export("#export-all", "nearfind-matches.csv").stream()
                .filter(line -> line.contains(".txt,")))
        .hasSize(3);
    assertThat(String.join("\n", export("#export-chosen", "nearfind-entry-W1.csv")))
        .contains(",id,before,after", ",W1,paid ,\" today", "Mrs Pipkim,,,W1")
        .doesNotContain("W2");
    assertThat(export("#export-tally", "nearfind-tally.csv"))
        .contains("Mrs Pipkin,1,W1,", "Nobody Atall,0,W3,")
        .anyMatch(line -> line.startsWith("X,,W4,") && line.contains("too short"));
  }

  @Test
  void aLoadedListSurvivesBackAndAReloadButALinkFromElsewhereAsksForIt() throws Exception {
    loadWatchList();
    browser.find("#entry-rows li:last-child .count").click();
    browser.expect("#results mark", "Ada Wobble");
    browser.driver.navigate().refresh();
    browser.expect("#narrowed button", "Only W2 Ada Wobble ×");
    browser.driver.navigate().back();
    browser.expectCount(".match", 3);
    browser.open(browser.driver.getCurrentUrl().replace("upload=", "upload=other"));
    browser.expect("#notice h2", "The list has to be loaded again");
  }

  @Test
  void pastedColumnsWithNoHeaderLoseNoRowAndTheirRolesCanBeChosen() throws Exception {
    open("#listed=true&kind=text");
    browser.paste("7\tZoë Pipkin\tpebble\n8\tAda Wobble\t\n");
    browser.expect("#results .entry", "Zoë Pipkin", "Ada Wobble");
    browser.choose("#preview th:nth-child(1) select", "i");
    browser.expect("#results .entry", "7 Zoë Pipkin", "8 Ada Wobble");
    browser.choose("#preview th:nth-child(3) select", "n");
    browser.expect("#entry-rows .number", "121", "1");
    browser.choose("#layout", "header");
    browser.expect("#results mark", "Ada Wobble");
  }

  @Test
  void givenAndFamilyNamesAreJoined() throws Exception {
    open("");
    browser.paste("Surname\tFirst name\nWobble\tAda\n");
    browser.expect("#results .entry", "Ada Wobble");
  }

  @Test
  void aRepeatedNameWithNoIdIsOneEntryAndArrowsMoveThroughTheEntries() throws Exception {
    open("#listed=true&kind=text&q=Ada+Wobble%0APipkin%0AAda+Wobble");
    browser.expect("#list-note", "2 entries · 1 repeated row merged");
    browser.expect("#entry-rows .count", "Pipkin2", "Ada Wobble1");
    browser.find("#entry-rows .count").sendKeys(Keys.ARROW_DOWN);
    browser.type(Keys.ENTER);
    browser.expect("#results mark", "Ada Wobble");
    browser.expect(":focus[aria-pressed=true]", "Ada Wobble1");
  }

  @Test
  void aWorkbookIsReadAndAFileThatIsNoListSaysSo() throws Exception {
    Files.copy(SAMPLES.resolve("stock.xlsx"), served.files.resolve("stock.xlsx"));
    served.update();
    open("#listed=true&k=0");
    load(SAMPLES.resolve("turned.pdf"));
    browser.expect("#notice h2", "The list cannot be read");
    load(SAMPLES.resolve("stock.xlsx"));
    browser.expect("#results h2", served.doc("stock.xlsx"));
  }

  @Test
  void aListWithNoMatchStillShowsItsEntries() throws Exception {
    open("#listed=true&kind=text&q=Nobody+Atall%0APipkin,+Bea");
    browser.expect("#results h2", "No matches");
    browser.expect("#summary", "0 of 2 entries found");
    browser.expect("#entry-rows .count", "Nobody Atall", "Pipkin, Bea");
  }

  @Test
  void twentyThousandEntriesAreCountedInFullAndShownInParts() throws Exception {
    String absent =
        IntStream.range(0, 19_999)
            .mapToObj(i -> "Absentee " + i + "\r\n")
            .collect(Collectors.joining());
    open("#listed=true&k=0");
    load(Files.writeString(folder.resolve("list"), "\uFEFF" + absent + "pebble", UTF_16LE));
    browser.expect("#summary", "1 of 20,000 entries found · 120 matches in 1 document");
    assertThat(browser.texts(".match")).hasSize(50);
    ServerFixture.eventually(
        () -> {
          browser.driver.executeScript("scrollTo(0, document.body.scrollHeight)");
          return browser.texts(".match").size();
        },
        120);
    browser.find("[value=absent]").click();
    browser.expect("#entry-rows .link", "19,979 more");
    browser.find("#entry-filter").sendKeys("absentee 19998");
    browser.expect("#entry-rows .count", "Absentee 19998");
  }
}
