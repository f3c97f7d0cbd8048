package dev.nearfind.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.common.xcontent.support.XContentMapValues;

/** An OpenSearch node with the plugin, in a process of its own that listens on loopback. */
final class LocalNode implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  record Response(int status, String body) {
    /** Returns the values at a path such as {@code hits.hits._id}. */
    List<Object> at(String path) {
      return XContentMapValues.extractRawValues(
          path, XContentHelper.convertToMap(JsonXContent.jsonXContent, body, /* ordered= */ true));
    }
  }

  private final Path home;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private Process process;
  private String address;

  /** Installs a node in an empty folder. */
  LocalNode(Path home) throws IOException {
    this.home = home;
    Path jars = Path.of("target/node");
    try (Stream<Path> files = Files.walk(jars)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, home.resolve(jars.relativize(file).toString()));
      }
    }
    for (String folder : List.of("bin", "config", "data", "extensions", "logs", "tmp")) {
      Files.createDirectory(home.resolve(folder));
    }
    unzip(Path.of("target/nearfind-opensearch.zip"), home.resolve("plugins/nearfind"));
    configure();
    try (Stream<Path> files = Files.walk(home)) {
      // The node may run as another user.
      for (Path file : files.toList()) {
        Files.setPosixFilePermissions(
            file, PosixFilePermissions.fromString(isRoot() ? "rwxrwxrwx" : "rwx------"));
      }
    }
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  private static void unzip(Path zip, Path folder) throws IOException {
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(in, file);
        }
      }
    }
  }

  private void configure() throws IOException {
    Files.writeString(
        home.resolve("modules/transport-netty4/plugin-descriptor.properties"),
        """
        name=transport-netty4
        description=The transport
        classname=org.opensearch.transport.Netty4ModulePlugin
        java.version=21
        version=%1$s
        opensearch.version=%1$s
        """
            .formatted(System.getProperty("opensearch.version")));
    Files.writeString(
        home.resolve("config/opensearch.yml"),
        """
        network.host: 127.0.0.1
        http.port: 0
        transport.port: 0
        node.portsfile: true
        discovery.type: single-node
        cluster.routing.allocation.disk.threshold_enabled: false
        """);
    Files.writeString(
        home.resolve("config/log4j2.properties"),
        """
        appender.console.type=Console
        appender.console.name=console
        appender.console.layout.type=PatternLayout
        appender.console.layout.pattern=%p %c{1} %m%n
        rootLogger.level=info
        rootLogger.appenderRef.console.ref=console
        """);
  }

  /** Starts the node, and waits until it can search its indexes. */
  void start() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    if (isRoot()) {
      // OpenSearch refuses to run as root.
      Collections.addAll(command, "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");
    }
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:TieredStopAtLevel=1",
        "-XX:+ExitOnOutOfMemoryError",
        "-ea:dev.nearfind...",
        "--add-modules=jdk.incubator.vector",
        "--enable-native-access=ALL-UNNAMED",
        "-Dopensearch.path.home=" + home,
        "-Dopensearch.path.conf=" + home.resolve("config"),
        "-Djava.io.tmpdir=" + home.resolve("tmp"),
        "-Duser.home=" + home,
        "-Dlog4j2.disable.jmx=true",
        "-cp",
        "lib/*",
        "org.opensearch.bootstrap.OpenSearch");
    Path ports = home.resolve("logs/http.ports");
    Files.deleteIfExists(ports);
    process =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(home.resolve("logs/node.log").toFile()))
            .start();
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!Files.exists(ports)) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
        throw new IOException("the node did not start:\n" + log());
      }
    }
    address = Files.readAllLines(ports).getFirst();
    ok(
        "GET /_cluster/health?wait_for_status=yellow&wait_for_no_initializing_shards=true&timeout=120s",
        "");
  }

  String log() throws IOException {
    return Files.readString(home.resolve("logs/node.log"));
  }

  /** Sends a request whose line is a method, a space and a path. */
  Response send(String line, String body) throws IOException, InterruptedException {
    String[] parts = line.split(" ", 2);
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address + parts[1]))
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .method(parts[0], HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    return new Response(response.statusCode(), response.body());
  }

  /** Sends a request that must succeed on every shard. */
  Response ok(String line, String body) throws IOException, InterruptedException {
    Response response = send(line, body);
    assertThat(response.status()).as(response.body()).isBetween(200, 201);
    assertThat(response.body()).doesNotContain("\"failures\":[{", "\"errors\":true");
    return response;
  }

  void stop() throws InterruptedException {
    if (process != null) {
      process.destroy();
      if (!process.waitFor(30, TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
      }
    }
  }

  @Override
  public void close() throws InterruptedException {
    stop();
    client.close();
  }
}
