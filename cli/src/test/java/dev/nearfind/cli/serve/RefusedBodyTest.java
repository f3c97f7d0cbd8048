package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A client that is still sending its body must get the error, and not a broken pipe. */
class RefusedBodyTest {
  private static final byte[] BODY = new byte[40 << 20];

  private static ServerFixture served;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    served = new ServerFixture(folder).write("a", "marble").update().start();
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
    assertThat(served.log).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void javasClientGetsTheError(boolean chunked, boolean expectContinue) throws Exception {
    var body =
        chunked
            ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(BODY))
            : BodyPublishers.ofByteArray(BODY);
    served
        .send(served.request("/api/search").expectContinue(expectContinue).POST(body))
        .isError(413, "tooLarge", "limit of 8 MiB");
    assertThat(served.found("'patterns':['marble']")).hasSize(1);
  }

  /** Python's client works like this, even when it has sent {@code Expect}. */
  @ParameterizedTest
  @CsvSource({
    "search,false,Accept: */*,413",
    "search,false,Expect: 100-continue,413",
    "export,true,Accept: */*,413",
    "tally,true,Expect: 100-continue,413",
    "absent,false,Accept: */*,404"
  })
  void aClientThatReadsOnlyAfterSendingGetsTheError(
      String route, boolean chunked, String header, int status) throws IOException {
    String framing =
        chunked
            ? "Transfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(BODY.length) + "\r\n"
            : "Content-Length: " + BODY.length + "\r\n\r\n";
    try (Socket client = post(route, header + "\r\n" + framing)) {
      client.getOutputStream().write(BODY);
      client.getOutputStream().write((chunked ? "\r\n0\r\n\r\n" : "").getBytes(UTF_8));
      assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
          .contains("HTTP/1.1 " + status, "Connection: close", "\"code\":");
    }
  }

  @Test
  void anEndlessBodyIsCutOff() throws Exception {
    try (Socket client = post("search", "Content-Length: " + (1L << 50) + "\r\n\r\n")) {
      assertThatIOException()
          .isThrownBy(
              () -> {
                for (long sent = 0; sent < 2L << 30; sent += BODY.length) {
                  client.getOutputStream().write(BODY);
                }
              });
    }
    assertThat(served.found("'patterns':['marble']")).hasSize(1);
  }

  private static Socket post(String route, String rest) throws IOException {
    return served.raw("POST /api/" + route + " HTTP/1.1\r\nHost: localhost\r\n" + rest);
  }
}
