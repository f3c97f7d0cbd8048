package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final String QUERY = "{'patterns':['ACGT']}";

  private static ServerFixture served;

  /** Finds nothing, and would take minutes to do so. */
  private static String endless;

  @BeforeAll
  static void index(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    served =
        new ServerFixture(folder)
            .write("0", "marble marble\n" + "-".repeat(20_000))
            .write("dna", bases(random, 3_000_000))
            .update();
    endless =
        Stream.generate(() -> '"' + bases(random, 100) + '"')
            .limit(3_000)
            .collect(Collectors.joining(",", "{\"k\":\"25%\",\"patterns\":[", "]}"));
  }

  private static String bases(Random random, int count) {
    StringBuilder bases = new StringBuilder();
    random.ints(count, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
    return bases.toString();
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
    assertThat(served.log).isEmpty();
  }

  private static String head(String route, long length) {
    return "POST /api/"
        + route
        + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
        + length
        + "\r\n\r\n";
  }

  private static int running() throws Exception {
    return served.get("/api/status").ok().get("runningQueries").asInt();
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "tally", "export"})
  void aSilentQueryHoldsItsPlaceUntilItsClientGoesAway(String route) throws Exception {
    served.start(new ServerLimits(1, HOUR, HOUR, HOUR), null, false);
    try (Socket client = served.raw(head(route, endless.length()) + endless)) {
      ServerFixture.eventually(LimitsTest::running, 1);
      ServerFixture.Answer refused = served.post("/api/search", QUERY);
      refused.isError(429, "busy", "limit of 1 queries");
      assertThat(refused.headers().firstValue("Retry-After")).contains("1");
      assertThat(client.getInputStream().available()).isZero();
    }
    ServerFixture.eventually(LimitsTest::running, 0);
    assertThat(served.post("/api/search", QUERY).status()).isEqualTo(200);
  }

  @Test
  void aClientThatLeavesAnExportHalfReadFreesItsPlace() throws Exception {
    served.start();
    String all = "{\"patterns\":[\"A\",\"C\",\"G\",\"T\"]}";
    try (Socket client = served.raw(head("export", all.length()) + all)) {
      assertThat(new String(client.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 200");
    }
    ServerFixture.eventually(LimitsTest::running, 0);
  }

  @Test
  void stoppingTellsTheClientsOfRunningQueries() throws Exception {
    served.start();
    try (Socket client = served.raw(head("search", endless.length()) + endless)) {
      ServerFixture.eventually(LimitsTest::running, 1);
      served.stop();
      assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 503")
          .contains("stopping");
    }
  }

  @Test
  void whatIsCutShortSaysSo() throws Exception {
    served.start(
        new ServerLimits(4, Duration.ofMillis(500), Duration.ofMillis(500), HOUR), null, false);
    JsonNode page = served.post("/api/search", endless).ok();
    assertThat(page.get("outcome").asText()).isEqualTo("timedOut");
    assertThat(page.has("cursor")).as("a cursor that would get no further").isFalse();
    assertThat(served.post("/api/tally", endless).ok().get("outcome").asText())
        .isEqualTo("timedOut");

    String best = "{'best':9,'pageSize':1," + endless.substring(1).replace("[", "['marble',");
    JsonNode bestSoFar = served.post("/api/search", best).ok();
    assertThat(bestSoFar.get("outcome").asText()).isEqualTo("timedOut");
    assertThat(bestSoFar.has("cursor")).isFalse();

    Map<String, String> lastLines =
        Map.of(
            "jsonl",
            "\"code\":\"timedOut\"}\n",
            "csv",
            "\"INCOMPLETE: cut short at the time limit");
    for (Map.Entry<String, String> format : lastLines.entrySet()) {
      String body = "{\"format\":\"" + format.getKey() + "\"," + endless.substring(1);
      assertThat(served.rawAnswer(head("export", body.length()) + body))
          .contains("Transfer-Encoding: chunked", format.getValue())
          .doesNotEndWith("0\r\n\r\n");
    }
  }

  @Test
  void spellingsThatAreNotListedAreStillCounted() throws Exception {
    served.start();
    JsonNode tally = served.post("/api/tally", "{'patterns':['ACGTTGCAAGCT'],'k':4}").ok();
    long listed =
        tally.get("spellings").valueStream().mapToLong(one -> one.get("count").asLong()).sum();
    assertThat(tally.get("spellings")).hasSize(1_000);
    assertThat(tally.get("unlisted").asLong())
        .isPositive()
        .isEqualTo(tally.get("count").asLong() - listed);
  }

  @Test
  void aRequestThatIsTooLargeIsRefusedBeforeItIsRead() throws Exception {
    served.start();
    assertThat(served.rawAnswer(head("search", HttpExchange.MAX_REQUEST_BYTES + 1)))
        .startsWith("HTTP/1.1 413")
        .contains("limit of 8 MiB");
    String chunked =
        "POST /api/search HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
            + (Integer.toHexString(HttpExchange.MAX_REQUEST_BYTES + 1) + "\r\n")
            + " ".repeat(HttpExchange.MAX_REQUEST_BYTES + 1);
    assertThat(served.rawAnswer(chunked)).startsWith("HTTP/1.1 413");
  }
}
