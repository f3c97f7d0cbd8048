package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.Commands;
import dev.nearfind.cli.Main;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.search.Searcher;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
  @TempDir Path folder;
  private ServerFixture served;

  @BeforeEach
  void index() throws IOException {
    served = new ServerFixture(folder).write("a", "marble").update();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private String refusalOf(String... options) {
    List<String> words = new ArrayList<>(List.of("serve", "--index", served.index.toString()));
    words.addAll(List.of(options));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    ProcessContext console =
        new ProcessContext(
            InputStream.nullInputStream(),
            said,
            said,
            Environment.of(Path.of("").toAbsolutePath(), Map.of()),
            Set.of());
    assertThat(Commands.run(words, console)).isEqualTo(2);
    assertThat(said.toString(UTF_8)).hasLineCount(1);
    return said.toString(UTF_8);
  }

  @Test
  void aPortThatIsTakenIsNamed() throws IOException {
    String port = String.valueOf(served.start().address().getPort());
    assertThat(refusalOf("--port", port)).contains("port " + port + " is in use", "--port 0");
  }

  @Test
  void itWillNotStartBeyondLoopbackWithoutAToken() throws IOException {
    served.deleteIndex(); // So that it could not listen even if this rule were broken.
    assertThat(refusalOf("--host", "0.0.0.0")).contains("needs a token", "NEARFIND_TOKEN");
    Path empty = Files.writeString(folder.resolve("empty"), "\n");
    assertThat(refusalOf("--host", "0.0.0.0", "--token-file", empty.toString()))
        .contains("token must be");
    assertThat(refusalOf("--token-file", folder.resolve("none").toString()))
        .contains("none: no such file");
    assertThat(refusalOf("--port", "0")).contains("there is no index");
  }

  private ProcessBuilder java(String flag, String... words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flag, "--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.contains("JAVA_") && name.endsWith("OPTIONS"));
    builder.environment().put("NEARFIND_INDEX", served.index.toString());
    return builder;
  }

  @Test
  void theBrowserIsOpenedByTheCommandOfTheSystemOrOfTheUser() {
    URI page = URI.create("http://127.0.0.1:1/");
    assertThat(BrowserLauncher.commandFor(page, "Linux", ""))
        .containsExactly("xdg-open", page.toString());
    assertThat(BrowserLauncher.commandFor(page, "Mac OS X", ""))
        .containsExactly("open", page.toString());
    assertThat(BrowserLauncher.commandFor(page, "Windows 11", ""))
        .containsExactly("rundll32", "url.dll,FileProtocolHandler", page.toString());
    assertThat(BrowserLauncher.commandFor(page, "Linux", "web --url=%s -n"))
        .containsExactly("web", "--url=" + page, "-n");
  }

  @Test
  void openPassesTheAddressToTheBrowserAndServesOnIfThatFails() throws Exception {
    Path browser =
        Files.writeString(
            folder.resolve("my browser"), "#!/bin/sh\necho \"$1\" > \"$0.log\"; exit 3\n");
    assertThat(browser.toFile().setExecutable(true)).isTrue();
    ProcessBuilder builder = java("-Xmx256m", "serve", "--port", "0", "--open");
    builder.environment().put("BROWSER", browser.toString());
    Process process = builder.start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      String address = out.readLine().replace("Listening on ", "");
      assertThat(out.readLine()).contains("cannot open a browser", "status 3", address);
      assertThat(folder.resolve("my browser.log")).hasContent(address);
      assertThat(served.send(HttpRequest.newBuilder(URI.create(address))).status()).isEqualTo(200);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void itPrintsOnlyItsAddressWatchesAndStopsCleanlyOnASignal() throws Exception {
    ProcessBuilder builder = java("-Xmx256m", "serve", "--port", "0", "--watch");
    builder.environment().put("NEARFIND_TOKEN", "sesame");
    Process process = builder.start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      String line = out.readLine();
      assertThat(line).matches("Listening on http://127\\.0\\.0\\.1:\\d+/");
      HttpRequest.Builder status =
          HttpRequest.newBuilder(URI.create(line.substring(line.indexOf("http")) + "api/status"));
      assertThat(served.send(status).status()).isEqualTo(401);
      status.header("Authorization", "Bearer sesame");
      served.write("b", "marble");
      ServerFixture.eventually(() -> served.send(status).ok().get("documents").asInt(), 2);

      process.toHandle().destroy();
      assertThat(out.lines()).isEmpty();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aCorpusThatIsMissingAndReadingOptionsWithNoCorpusAreRefused() {
    assertThat(refusalOf("--port", "0", "--corpus", folder.resolve("none").toString()))
        .contains("none: no such file or folder");
    assertThat(refusalOf("--port", "0", "--hidden")).contains("--hidden", "use --corpus");
  }

  @Test
  void aCorpusIsIndexedWithTheReadingOptionsAndThenServed() throws Exception {
    served.write(".b", "marble").deleteIndex();
    Process process =
        java("-Xmx256m", "serve", "--port", "0", "--hidden", "--corpus", served.files.toString())
            .start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      URI address = URI.create(out.readLine().replace("Listening on ", ""));
      assertThat(out.readLine()).isEqualTo("Ready to search");
      HttpRequest.Builder tally =
          HttpRequest.newBuilder(address.resolve("api/tally"))
              .POST(HttpRequest.BodyPublishers.ofString("{\"patterns\":[\"marble\"]}"));
      assertThat(served.send(tally).ok().get("count").asInt()).isEqualTo(2);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSearchLoadsNothingOfTheServer() throws Exception {
    Process process = java("-verbose:class", "search", "marble").start();
    String loaded = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(loaded.lines())
        .anyMatch(line -> line.contains(Searcher.class.getName()))
        .noneMatch(
            line ->
                line.matches(
                    ".* (org\\.eclipse\\.jetty|org\\.slf4j|dev\\.nearfind\\.cli\\.serve)\\..*"));
  }
}
