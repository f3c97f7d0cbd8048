package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * The browser and the server of a test that uses the page as a person would. Any script error fails
 * the test. Run with {@code mvn -Pbrowser verify}.
 */
abstract class BrowserCase {
  static final Path SAMPLES = Path.of("../office/src/test/resources/dev/nearfind/office/samples");

  @TempDir static Path downloads;
  static Browser browser;

  @TempDir Path folder;
  ServerFixture served;

  @BeforeAll
  static void launch() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @BeforeEach
  void makeFixture() throws IOException {
    served = new ServerFixture(folder);
  }

  @AfterEach
  void stop() throws IOException {
    List<String> faults = browser.faults();
    browser.driver.get("about:blank");
    served.close();
    assertThat(faults).isEmpty();
  }

  void open(String fragment) {
    browser.open(served.address() + fragment);
  }

  /** Clicks a choice in the export menu, and returns the lines of the file that is saved. */
  List<String> export(String choice, String fileName) throws Exception {
    browser.find("#export summary").click();
    browser.find(choice).click();
    Path saved = downloads.resolve(fileName);
    ServerFixture.eventually(() -> Files.exists(saved) && Files.size(saved) > 0, true);
    List<String> lines = Files.readAllLines(saved);
    Files.delete(saved);
    return lines;
  }
}
