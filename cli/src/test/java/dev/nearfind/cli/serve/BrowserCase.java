package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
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
  static final Path SAMPLES = SampleFiles.OFFICE;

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
    // A later test may get the same port, and so the same storage.
    browser.driver.executeScript("if (location.host) sessionStorage.clear()");
    String origin = (String) browser.driver.executeScript("return location.origin");
    browser.driver.get("about:blank");
    browser.driver.executeCdpCommand(
        "Storage.clearDataForOrigin", Map.of("origin", origin, "storageTypes", "indexeddb"));
    served.close();
    assertThat(faults).isEmpty();
  }

  void open(String fragment) {
    browser.open(served.address() + fragment);
  }

  void load(String input, Path file) {
    browser.find(input).sendKeys(file.toAbsolutePath().normalize().toString());
  }

  /**
   * Clicks a choice in a menu, and returns the file that is saved, which it moves to the test's
   * folder.
   */
  Path save(String menu, String choice, String fileName) throws Exception {
    browser.find(menu + " summary").click();
    if (menu.equals("#export")) {
      browser.find(fileName.endsWith(".csv") ? "[value=csv]" : "[value=xlsx]").click();
    }
    browser.find(choice).click();
    return downloaded(fileName);
  }

  Path downloaded(String fileName) throws Exception {
    Path saved = downloads.resolve(fileName);
    ServerFixture.eventually(
        () ->
            Files.exists(saved) && Files.size(saved) > 0
                ? "saved"
                : browser.texts("#menu-outcome").toString(),
        "saved");
    return Files.move(saved, folder.resolve(fileName), StandardCopyOption.REPLACE_EXISTING);
  }

  /** Returns the lines of the CSV file that a choice in the export menu saves. */
  List<String> export(String choice, String fileName) throws Exception {
    return Files.readAllLines(save("#export", choice, fileName));
  }
}
