package dev.nearfind.cli.serve;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, driven through the chromedriver that is installed. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  Browser(Path downloads) {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(onPath("chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1200,800");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root without it.
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  static File onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH"));
  }

  /** Loads an address afresh, even if only its fragment differs from the present one. */
  void open(String address) {
    driver.get("about:blank");
    driver.get(address);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Types into whatever has the focus. */
  void type(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Returns the texts of the visible elements that a selector finds. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            """
            return [...document.querySelectorAll(arguments[0])]
                .filter((node) => node.checkVisibility()).map((node) => node.textContent);
            """,
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void expect(String selector, String... texts) throws Exception {
    ServerFixture.eventually(() -> texts(selector), List.of(texts));
  }

  void expectCount(String selector, int count) throws Exception {
    ServerFixture.eventually(() -> texts(selector).size(), count);
  }

  /** Waits until a script's expression is true. */
  void expectThat(String expression) throws Exception {
    ServerFixture.eventually(
        () -> expression + ": " + driver.executeScript("return " + expression),
        expression + ": true");
  }

  /** Waits until a match has the focus, and lies wholly within the window. */
  void expectFocusOnVisibleMatch() throws Exception {
    expectThat(
        "document.activeElement.matches('.match') && (({ top, bottom }) => top >= 0 && bottom <= innerHeight)(document.activeElement.getBoundingClientRect())");
  }

  /** Keeps the page's requests to a route from being sent, until {@link #releaseRequests}. */
  void holdRequests(String route) {
    driver.executeScript(
        """
        const [route, real] = [arguments[0], fetch];
        const released = new Promise((resolve) => { window.release = resolve; });
        window.held = 0;
        window.fetch = async (path, options) => {
          if (path.startsWith(route)) await (held++, released);
          return real(path, options);
        };
        """,
        route);
  }

  void releaseRequests() {
    driver.executeScript("release()");
  }

  /** Picks an option of a menu as a user does. The driver's click on one sends no input event. */
  void choose(String menu, String value) {
    driver.executeScript(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input', { bubbles: true }))",
        find(menu),
        value);
  }

  /** Pastes text that has tabs or line breaks, which cannot be typed. */
  void paste(String text) {
    driver.executeScript(
        """
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', arguments[0]);
        document.activeElement.dispatchEvent(
            new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
        """,
        text);
  }

  /** Returns the script errors and policy violations since it was last asked. */
  List<String> faults() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches(".*/api/.* - Failed to load resource.*"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
