package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headless Firefox, driven over WebDriver BiDi. Firefox speaks that protocol itself, whereas
 * Selenium needs geckodriver, which Debian does not package.
 */
final class BrowserFirefox implements AutoCloseable {
  static final String ENTER = "\uE007";
  static final String ESCAPE = "\uE00C";
  static final String DOWN = "\uE015";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern LISTENING =
      Pattern.compile("WebDriver BiDi listening on (ws://\\S+)");

  /** Downloads need no dialog, and no host name is looked up, so only loopback can be reached. */
  private static final String PREFERENCES =
      """
      user_pref("browser.download.folderList", 2);
      user_pref("browser.download.dir", "DOWNLOADS");
      user_pref("browser.download.alwaysOpenPanel", false);
      user_pref("network.dns.disabled", true);
      """;

  /** The errors of the page's scripts. */
  final List<String> faults = new CopyOnWriteArrayList<>();

  private final Map<Integer, CompletableFuture<JsonNode>> answers = new ConcurrentHashMap<>();
  private final HttpClient client = HttpClient.newHttpClient();
  private final Process process;
  private final Path log;
  private WebSocket socket;
  private String tab;

  BrowserFirefox(Path profile, Path downloads) throws IOException {
    Files.writeString(
        Files.createDirectories(profile).resolve("user.js"),
        PREFERENCES.replace("DOWNLOADS", downloads.toString()));
    log = profile.resolve("firefox.log");
    ProcessBuilder builder =
        new ProcessBuilder(
            Browser.onPath("firefox-esr", "firefox").toString(),
            "--headless",
            "--no-remote",
            "--profile",
            profile.toString(),
            "--remote-debugging-port",
            "0",
            "about:blank");
    builder.environment().put("HOME", profile.toString());
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Waits for Firefox to listen, and opens a session. */
  void connect() throws Exception {
    ServerFixture.eventually(() -> LISTENING.matcher(Files.readString(log)).find(), true);
    String address =
        LISTENING.matcher(Files.readString(log)).results().findFirst().orElseThrow().group(1);
    socket =
        client
            .newWebSocketBuilder()
            .buildAsync(URI.create(address + "/session"), new Listener())
            .get(1, TimeUnit.MINUTES);
    send("session.new", Map.of("capabilities", Map.of()));
    send("session.subscribe", Map.of("events", List.of("log.entryAdded")));
    tab = send("browsingContext.create", Map.of("type", "tab")).get("context").asText();
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          receive(JSON.readTree(text.toString()));
        } catch (IOException e) {
          faults.add(e.toString());
        }
        text.setLength(0);
      }
      from.request(1);
      return null;
    }
  }

  private void receive(JsonNode message) {
    if (message.has("id")) {
      answers.get(message.get("id").asInt()).complete(message);
    } else if (message.at("/params/level").asText().equals("error")) {
      faults.add(message.at("/params/text").asText());
    }
  }

  private JsonNode send(String method, Map<String, Object> parameters) throws Exception {
    int id = answers.size();
    answers.put(id, new CompletableFuture<>());
    socket
        .sendText(
            JSON.writeValueAsString(Map.of("id", id, "method", method, "params", parameters)), true)
        .get();
    JsonNode answer = answers.get(id).get(2, TimeUnit.MINUTES);
    assertThat(answer.get("type").asText()).as(answer.toString()).isEqualTo("success");
    return answer.get("result");
  }

  void open(String address) throws Exception {
    send("browsingContext.navigate", Map.of("context", tab, "url", address, "wait", "complete"));
  }

  void reload() throws Exception {
    send("browsingContext.reload", Map.of("context", tab, "wait", "complete"));
  }

  private JsonNode evaluate(String expression) throws Exception {
    JsonNode outcome =
        send(
            "script.evaluate",
            Map.of(
                "expression", expression, "target", Map.of("context", tab), "awaitPromise", false));
    assertThat(outcome.has("result")).as(outcome.toString()).isTrue();
    return outcome.get("result");
  }

  private Map<String, String> find(String selector) throws Exception {
    return Map.of(
        "sharedId",
        evaluate("document.querySelector(" + JSON.writeValueAsString(selector) + ")")
            .get("sharedId")
            .asText());
  }

  void expectThat(String expression) throws Exception {
    ServerFixture.eventually(
        () -> expression + ": " + evaluate(expression).path("value").asText(),
        expression + ": true");
  }

  /** Waits until the visible elements that a selector finds have these texts. */
  void expect(String selector, String... texts) throws Exception {
    String script =
        "[...document.querySelectorAll("
            + JSON.writeValueAsString(selector)
            + ")].filter((node) => node.checkVisibility()).map((node) => node.textContent)";
    ServerFixture.eventually(
        () ->
            evaluate(script)
                .get("value")
                .valueStream()
                .map(text -> text.get("value").asText())
                .toList(),
        List.of(texts));
  }

  void click(String selector) throws Exception {
    Map<String, Object> origin = Map.of("type", "element", "element", find(selector));
    perform(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", origin),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0)));
  }

  /** Types into whatever has the focus. */
  void type(String keys) throws Exception {
    perform(
        "key",
        keys.codePoints()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
            .toList());
  }

  private void perform(String device, List<?> actions) throws Exception {
    send(
        "input.performActions",
        Map.of(
            "context",
            tab,
            "actions",
            List.of(Map.of("type", device, "id", device, "actions", actions))));
  }

  void load(String input, Path file) throws Exception {
    send(
        "input.setFiles",
        Map.of("context", tab, "element", find(input), "files", List.of(file.toString())));
  }

  @Override
  public void close() {
    client.shutdownNow();
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
