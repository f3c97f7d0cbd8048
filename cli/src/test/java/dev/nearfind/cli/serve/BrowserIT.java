package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/** Uses the page as a person would. Run with {@code mvn -Pbrowser verify}. */
class BrowserIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path folder;
  private ServerFixture served;

  @BeforeAll
  static void launch() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @BeforeEach
  void serve() throws IOException {
    served =
        new ServerFixture(folder)
            .write("a.txt", "a garble b\n😀😀 Marble café\n")
            .write(
                "b.txt",
                "😀 filler\n".repeat(2_000) + "the marble stair\n" + "more\n".repeat(3_000))
            .write(MARKUP, MARKUP + " quartz\n" + "pebble\n".repeat(120))
            .update()
            .start();
  }

  @AfterEach
  void stop() throws IOException {
    List<String> faults = browser.faults();
    browser.driver.get("about:blank");
    served.close();
    assertThat(faults).isEmpty();
  }

  private void open(String fragment) {
    browser.open(served.address() + fragment);
  }

  @Test
  void documentsThatWereNotSearchedAreShownEvenWithNoMatch() throws Exception {
    served.write("<b>.pst", "!BDN\0\0").update();
    open("#q=absentee");
    browser.expect("#notice h2", "No matches");
    browser.expect(
        "#unread summary", "Documents not fully searched: 1 in a format that cannot be read");
    browser.find("#unread summary").click();
    browser.expect("#unread bdi", served.doc("<b>.pst"));
  }

  @Test
  void typingSearchesAndTheAddressHoldsTheQuery() throws Exception {
    open("");
    browser.expect("#notice h2", "Find it however it was spelled");
    browser.type("m");
    browser.expect("#notice h2", "Keep typing");
    browser.type("arble");
    browser.expect("#results mark", "garble", "Marble", "marble");
    browser.expect("#results .differs", "g");
    browser.expect("#results h2", served.doc("a.txt"), served.doc("b.txt"));
    browser.expect("#summary", "3 matches in 2 documents");

    browser.find("#fewer").click();
    browser.find("#ignoreCase").click();
    browser.expect("#results mark", "marble");
    assertThat(browser.driver.getCurrentUrl()).endsWith("#q=marble&k=0&ignoreCase=false");
    browser.driver.navigate().refresh();
    browser.expect("#results mark", "marble");
  }

  @Test
  void theSwitchesForAccentsAndWordsApply() throws Exception {
    open("#q=afe&k=0");
    browser.expect("#notice h2", "No matches");
    browser.find("#ignoreAccents").click();
    browser.expect("#results mark", "afé");
    browser.find("#wholeWords").click();
    browser.expect("#notice h2", "No matches");
  }

  @Test
  void aSpellingNarrowsTheResultsAndTheExportAndBackUndoesIt() throws Exception {
    open("#q=marble");
    browser.expect(".count bdi", "Marble", "marble", "garble");
    browser.find(".count:last-child").click();
    browser.expect("#results mark", "garble");
    browser.expect("#summary", "1 of 3 matches");

    browser.find("#export").click();
    Path saved = downloads.resolve("nearfind.csv");
    ServerFixture.eventually(() -> Files.exists(saved) && Files.size(saved) > 0, true);
    assertThat(Files.readAllLines(saved)).hasSize(2).last().asString().contains(",garble,");

    browser.driver.navigate().back();
    browser.expect("#results mark", "garble", "Marble", "marble");
  }

  @Test
  void aLoadedListCountsAllMatchesThoughOnlyAPageIsShown() throws Exception {
    Path list =
        Files.writeString(
            folder.resolve("list"), "\uFEFFquartz\r\n\r\npebble\r\nabsent\r\n", UTF_16LE);
    open("#k=0");
    browser.find("#listed").click();
    browser.find("#file").sendKeys(list.toString());
    browser.expect("#counts section:first-child .count", "pebble120", "quartz1", "absent0");
    assertThat(browser.texts(".match")).hasSize(50);
    ServerFixture.eventually(
        () -> {
          browser.driver.executeScript("scrollTo(0, document.body.scrollHeight)");
          return browser.texts(".match").size();
        },
        121);
    browser.find(".count:nth-child(2)").click();
    browser.expect("#results mark", "quartz");
  }

  @Test
  void theKeyboardOpensADocumentAtItsMatch() throws Exception {
    open("#q=marble");
    browser.expect("#results mark", "garble", "Marble", "marble");
    browser.type(Keys.ARROW_DOWN);
    browser.type(Keys.ARROW_DOWN);
    browser.type(Keys.ENTER);
    browser.expect("[data-line='2'] .current", "Marble");
    browser.type("n");
    browser.expect("[data-line='2001'] .current", "marble");
    assertThat(
            browser.driver.executeScript(
                "const { top } = arguments[0].getBoundingClientRect(); return top > 0 && top < innerHeight",
                browser.find(".current")))
        .isEqualTo(true);
    browser.find("#earlier").click();
    browser.expect("[data-line='500']", "😀 filler");
    browser.find("#later").click();
    browser.expect("[data-line='5001']", "more");

    browser.type(Keys.ESCAPE);
    browser.expect(":focus mark", "marble");
    browser.type("/");
    browser.type("quartz");
    browser.expect("#results mark", "quartz");
  }

  @Test
  void aDocumentThatHasChangedSinceTheSearchSaysSo() throws Exception {
    open("#q=garble&k=0");
    browser.expect("#results mark", "garble");
    served.write("a.txt", "something else").update();
    browser.find(".match").click();
    browser.expect(
        "#viewer-warning",
        "This document has changed since the search. Close this and search again.");
  }

  @Test
  void markupInNamesAndTextStaysText() throws Exception {
    open("#k=0&q=" + URLEncoder.encode(MARKUP, UTF_8));
    browser.expect("#results h2", served.doc(MARKUP));
    browser.expect(".count bdi", MARKUP);
    browser.find(".match").click();
    browser.expect("[data-line='1']", MARKUP + " quartz");
    assertThat(browser.driver.findElements(By.cssSelector("main img, dialog img"))).isEmpty();
  }

  @Test
  void aRequestThatHasGoneStaleIsAborted() throws Exception {
    open("");
    browser.expect("#index-status:empty");
    browser.driver.executeScript(
        """
        const real = fetch;
        window.fetch = (path, options) => {
          window.fetch = real;
          window.stalled = options.signal;
          return new Promise(() => {});
        };
        """);
    browser.find("#pattern").sendKeys("qu");
    browser.expect("#notice h2", "Searching…");
    browser.type("artz");
    browser.expect("#results mark", "quartz");
    assertThat(browser.driver.executeScript("return stalled.aborted")).isEqualTo(true);
  }

  @Test
  void thePageAsksForTheTokenAndKeepsItOutOfTheAddress() throws Exception {
    served.start(ServerLimits.DEFAULT, "sesame", false);
    open("#q=quartz");
    browser.expect("#sign-in h2", "This server needs a token");
    browser.type("wrong", Keys.ENTER);
    browser.expect("#token-warning", "That token was refused. Check it and try again.");
    browser.type("sesame", Keys.ENTER);
    browser.expect("#results mark", "quartz");
    assertThat(browser.driver.getCurrentUrl()).doesNotContain("sesame");
  }

  @Test
  void failuresSayWhatToDo() throws Exception {
    served.deleteIndex();
    open("#q=quartz");
    browser.expect("#notice h2", "The index is not available");
    served.update();
    browser.find("#notice button").click();
    browser.expect("#results mark", "quartz");

    served.start(new ServerLimits(4, Duration.ZERO, Duration.ZERO, Duration.ZERO), null, false);
    open("#q=quartz");
    browser.expect("#notice h2", "The search ran out of time");
    served.stop();
    browser.find("#notice button").click();
    browser.expect("#notice h2", "Cannot reach the server");
  }

  @Test
  void aNarrowDarkScreenNeedsNoSidewaysScrolling() throws Exception {
    ChromeDriver driver = browser.driver;
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 320, "height", 640, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
    try {
      open("#q=marble");
      browser.expect(".count bdi", "Marble", "marble", "garble");
      assertThat((Long) driver.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(320);
      assertThat(browser.find("body").getCssValue("background-color"))
          .matches("rgba?\\(\\d\\d, \\d\\d, \\d\\d.*");
    } finally {
      driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
      driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of()));
    }
  }
}
