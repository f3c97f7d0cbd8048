package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/** Searching for one pattern, reading a document, and going back. */
class BrowserIT extends BrowserCase {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "a garble b\n😀😀 Marble café\n")
        .write("b.txt", "😀 filler\n".repeat(2_000) + "the marble stair\n" + "more\n".repeat(3_000))
        .write(MARKUP, MARKUP + " quartz\n" + "pebble\n".repeat(120))
        .update()
        .start();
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
    browser.find("#show-options").click();
    browser.find("#ignoreAccents").click();
    browser.expect("#results mark", "afé");
    browser.find("#wholeWords").click();
    browser.expect("#notice h2", "No matches");
  }

  @Test
  void aSpellingNarrowsTheResultsAndTheExportAndBackUndoesIt() throws Exception {
    open("#q=marble");
    browser.expect(".count bdi", "Marble", "marble", "garble");
    browser.find("#spellings li:last-child .count").click();
    browser.expect("#results mark", "garble");
    browser.expect("#summary", "1 of 3 matches");

    assertThat(export("#export-chosen", "nearfind-spelling.csv"))
        .filteredOn(line -> line.contains(".txt,"))
        .singleElement()
        .asString()
        .contains(",garble,");

    browser.driver.navigate().back();
    browser.expect("#results mark", "garble", "Marble", "marble");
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
    browser.expect("[data-line='500']", "😀 filler");
    browser.expect("[data-line='5001']", "more");

    browser.type(Keys.ESCAPE);
    browser.expect(":focus mark", "marble");
    browser.type("/");
    browser.type("quartz");
    browser.expect("#results mark", "quartz");
  }

  @Test
  void backClosesTheDocumentAndThenReturnsToThePreviousQuery() throws Exception {
    open("");
    browser.type("quartz");
    browser.expect("#results mark", "quartz");
    browser.type(Keys.ENTER);
    browser.type(Keys.chord(Keys.CONTROL, "a"), "garble");
    browser.expect("#summary", "3 matches in 2 documents");
    browser.find(".match").click();
    browser.expect(".current", "garble");
    browser.driver.navigate().back();
    browser.expect("#viewer h2");
    browser.expect(":focus mark", "garble");

    browser.find(".match").click();
    browser.find("#close").click();
    ServerFixture.eventually(
        () -> browser.driver.executeScript("return !history.state.dialog"), true);
    browser.driver.navigate().back();
    browser.expect("#results mark", "quartz");
    assertThat(browser.find("#pattern").getDomProperty("value")).isEqualTo("quartz");
    browser.driver.navigate().back();
    browser.expect("#notice h2", "Find it however it was spelled");
  }

  @Test
  void aDirectionOverrideIsShownAndReordersNothing() throws Exception {
    served.put("pay \u202E001 to jasper \u2067now", "bill\u202Efdp.exe");
    open("#q=jasper");
    browser.expect("#results h2", "billU+202Efdp.exe");
    browser.expect(".snippet", "pay U+202E001 to jasper now");
    browser.find(".match").click();
    browser.expect(".text-line", "pay U+202E001 to jasper now");
    assertThat(browser.find("body").getDomProperty("textContent"))
        .doesNotContain("\u202E", "\u2067");
    open("#q=%E2%80%AE001");
    assertThat(browser.driver.getTitle()).startsWith("<U+202E>001");
  }

  @Test
  void aRecordIsCalledAPageASheetOrASlide() throws Exception {
    for (String name : List.of("slides.pptx", "stock.xlsx", "turned.pdf")) {
      Files.copy(SAMPLES.resolve(name), served.files.resolve(name));
    }
    served.update();
    for (var kind :
        Map.of("pdf", "page 1", "pptx", "slide 1", "xlsx", "sheet Vorräte").entrySet()) {
      open("#k=0&q=e&types=" + kind.getKey());
      ServerFixture.eventually(
          () -> browser.texts(".record").stream().limit(1).toList(), List.of(kind.getValue()));
    }
  }

  @Test
  void whatWasNotSearchedIsCountedEvenWithNoMatchAndListedOnAClick() throws Exception {
    for (int i = 0; i < 101; i++) {
      served.write(".hidden" + i, "x");
    }
    served.write("<b>.rar", "Rar!\032\7\0\0").update();
    open("#q=absentee");
    browser.expect("#notice h2", "No matches");
    browser.expect("#unread", "1 document not fully searched · 101 files skipped");
    browser.find("#unread").click();
    browser.expect(
        "#unread-body section:first-child li",
        served.doc("<b>.rar") + "Unsupported: a RAR archive, which nearfind cannot read");
    browser.find("#unread-body section:last-child button").click();
    browser.expectCount("#unread-body li", 102);
    browser.driver.navigate().back();
    browser.expect("#unread-title");
    browser.expect("#notice h2", "No matches");
  }

  @Test
  void progressIsShownAndASearchThatWasTypedMeanwhileThenRuns() throws Exception {
    SearchServer server = served.startIndexing(served.files);
    open("");
    browser.expect("#indexing p", "Looking for changes.");
    server.showIndexing(
        new ProgressBar.Progress() {
          @Override
          public double fractionDone() {
            return 0.25;
          }

          @Override
          public String description() {
            return "indexed 1 MB of 4 MB";
          }
        });
    browser.type("quartz");
    browser.expect("#indexing p", "Indexed 1 MB of 4 MB.");
    assertThat(browser.find("progress").getDomProperty("value")).isEqualTo("0.25");
    server.finishIndexing();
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
      open(
          "#listed=true&kind=text&q=id%09name%09aliases%0AW1%09marble%09"
              + "a".repeat(80)
              + "%0AW2%09x");
      browser.expect("#entry-rows .number", "3");
      browser.find("#show-columns").click();
      browser.find("#show-options").click();
      Object tooWide =
          driver.executeScript(
              "return [...document.querySelectorAll('body *')]"
                  + ".filter(e => e.getBoundingClientRect().right > 320)"
                  + ".map(e => e.tagName + '#' + e.id + '.' + e.className).join(' ')");
      assertThat((Long) driver.executeScript("return document.documentElement.scrollWidth"))
          .as("beyond the edge: %s", tooWide)
          .isLessThanOrEqualTo(320);
      assertThat(browser.find("body").getCssValue("background-color"))
          .matches("rgba?\\(\\d\\d, \\d\\d, \\d\\d.*");
    } finally {
      driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
      driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of()));
    }
  }
}
