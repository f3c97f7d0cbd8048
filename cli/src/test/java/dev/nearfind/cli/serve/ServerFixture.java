package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearfind.Environment;
import dev.nearfind.cli.serve.http.AccessControl;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.FileOptions;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A folder of files, its index, and a server for it on loopback. */
final class ServerFixture implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  record Answer(int status, String body, HttpHeaders headers) {
    JsonNode json() throws IOException {
      return JSON.readTree(body);
    }

    JsonNode ok() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return json();
    }

    void isError(int expected, String code, String words) throws IOException {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(headers.firstValue("Content-Type")).contains("application/json");
      assertThat(json().get("code").asText()).isEqualTo(code);
      assertThat(json().get("error").asText()).contains(words).doesNotContain("\n");
    }
  }

  final Path files;
  final Path index;
  final List<String> log = new CopyOnWriteArrayList<>();
  final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private SearchServer server;
  private boolean originals;
  private int port;

  ServerFixture(Path folder) throws IOException {
    files = Files.createDirectories(folder.resolve("files"));
    index = folder.resolve("index");
  }

  ServerFixture write(String name, String text) throws IOException {
    Files.createDirectories(files.resolve(name).getParent());
    Files.writeString(files.resolve(name), text);
    return this;
  }

  ServerFixture write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(files.resolve(name).getParent());
    Files.write(files.resolve(name), bytes);
    return this;
  }

  ServerFixture update() throws IOException {
    return update(FileOptions.defaults());
  }

  ServerFixture update(FileOptions options) throws IOException {
    try (Indexer indexer = Indexer.open(index)) {
      indexer.sync(List.of(files), options);
      indexer.commit();
    }
    return this;
  }

  /** Commits a text under each id. Unlike a file's name, an id does not depend on the locale. */
  ServerFixture put(String text, String... ids) throws IOException {
    try (Indexer indexer = Indexer.open(index)) {
      for (String id : ids) {
        indexer.put(id, text);
      }
      indexer.commit();
    }
    return this;
  }

  void deleteIndex() throws IOException {
    try (Stream<Path> all = Files.walk(index)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  /** Makes the server start with {@code --originals}. */
  ServerFixture withOriginals() {
    originals = true;
    return this;
  }

  /** Starts a new server at the address of the running one. */
  void restart(ServerLimits limits) throws IOException {
    port = address().getPort();
    start(limits, null, /* watch= */ false);
  }

  ServerFixture start() throws IOException {
    return start(ServerLimits.DEFAULT, null, /* watch= */ false);
  }

  ServerFixture start(ServerLimits limits, String token, boolean watch) throws IOException {
    return start(limits, token, watch, List.of());
  }

  /** Starts a server that waits to be told that its corpus has been indexed. */
  SearchServer startIndexing(Path corpus) throws IOException {
    return start(ServerLimits.DEFAULT, null, /* watch= */ false, List.of(corpus)).server;
  }

  private ServerFixture start(ServerLimits limits, String token, boolean watch, List<Path> corpus)
      throws IOException {
    stop();
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    AccessControl access = new AccessControl(address.getAddress(), token);
    server =
        SearchServer.start(
            new SearchServer.Settings(
                index,
                corpus,
                Environment.ofProcess(),
                address,
                access,
                limits,
                watch,
                originals,
                log::add));
    return this;
  }

  void stop() throws IOException {
    if (server != null) {
      server.close();
      server = null;
    }
  }

  URI address() {
    return server.address();
  }

  /** Returns a file's name as a document. */
  String doc(String name) {
    return files.resolve(name).toString();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(address().resolve(path));
  }

  /** Builds a POST of JSON that is written with single quotes. */
  HttpRequest.Builder request(String path, String body) {
    return request(path).POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
  }

  Answer send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  Answer get(String path) throws Exception {
    return send(request(path));
  }

  Answer post(String path, String body) throws Exception {
    return send(request(path, body));
  }

  Answer search(String fields) throws Exception {
    return post("/api/search", "{" + fields + "}");
  }

  /** Returns the first page, each match as {@code file:start:text}. */
  List<String> found(String fields) throws Exception {
    return brief(search(fields).ok());
  }

  List<String> brief(JsonNode page) {
    return page.get("matches")
        .valueStream()
        .map(
            match ->
                match.get("doc").asText().replace(files + "/", "")
                    + (":" + match.get("start") + ":" + match.get("text").asText()))
        .toList();
  }

  /** Connects, and sends text as it is. */
  Socket raw(String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), address().getPort());
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  String rawAnswer(String text) throws IOException {
    try (Socket socket = raw(text)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  static JsonNode json(String singleQuoted) throws IOException {
    return JSON.readTree(singleQuoted.replace('\'', '"'));
  }

  /** Waits until something that happens on another thread has happened. */
  static <T> void eventually(Callable<T> actual, T expected) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    T last = actual.call();
    while (!expected.equals(last) && System.nanoTime() - deadline < 0) {
      Thread.sleep(20);
      last = actual.call();
    }
    assertThat(last).isEqualTo(expected);
  }

  @Override
  public void close() throws IOException {
    client.shutdownNow();
    stop();
  }
}
