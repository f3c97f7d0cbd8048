package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearfind.index.Indexer;
import dev.nearfind.option.QueryOption;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends the request of each curl example in the manual, and expects the answer shown below it. */
class ServerDocsTest {
  private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```sh\ncurl (-G )?localhost:7373(\\S+)(.*)\n```\n\n```(json|csv)\n([^`]*)```");
  private static final Pattern DATA =
      Pattern.compile(" (?:-d|--data-urlencode) (?:'([^']*)'|(\\S+))");

  @Test
  void everyExampleAnswersAsShown(@TempDir Path folder) throws Exception {
    String manual = Files.readString(PROJECT.resolve("docs/server.md"));
    Set<String> routes = new HashSet<>();
    try (ServerFixture served = new ServerFixture(folder)) {
      try (Indexer indexer = Indexer.open(served.index)) {
        indexer.sync(PROJECT.resolve("testdata/corpus"));
        indexer.commit();
      }
      served.start();
      // The manual starts the server in the project's folder, where these names are relative.
      Matcher example =
          EXAMPLE.matcher(manual.replace("testdata/corpus/", PROJECT + "/testdata/corpus/"));
      int count = 0;
      for (; example.find(); count++) {
        routes.add(example.group(2));
        ServerFixture.Answer answer =
            send(served, example.group(1) != null, example.group(2), example.group(3));
        if (example.group(4).equals("csv")) {
          assertThat(answer.body()).isEqualToNormalizingNewlines("\uFEFF" + example.group(5));
        } else {
          assertAsShown(answer.json(), new ObjectMapper().readTree(example.group(5)));
        }
      }
      assertThat(manual.lines().filter(line -> line.startsWith("curl "))).hasSize(count);
    }
    assertThat(routes)
        .containsOnly(
            "/api/search",
            "/api/tally",
            "/api/export",
            "/api/text",
            "/api/status",
            "/api/list",
            "/api/notices");
  }

  @Test
  void theManualHasARowForEveryQueryOption() throws Exception {
    String manual = Files.readString(PROJECT.resolve("docs/server.md"));
    for (QueryOption option : QueryOption.values()) {
      assertThat(manual).contains("\n| `" + option.field() + "` |");
    }
  }

  private static ServerFixture.Answer send(
      ServerFixture served, boolean inAddress, String route, String options) throws Exception {
    List<String> data =
        DATA.matcher(options)
            .results()
            .map(found -> found.group(found.group(1) != null ? 1 : 2))
            .toList();
    if (inAddress) {
      return served.get(
          data.stream()
              .map(pair -> URLEncoder.encode(pair, UTF_8).replaceFirst("%3D", "="))
              .collect(Collectors.joining("&", route + "?", "")));
    }
    return data.isEmpty()
        ? served.get(route)
        : served.send(
            served
                .request(route, data.getFirst())
                .header("Content-Type", "application/x-www-form-urlencoded"));
  }

  private static void assertAsShown(JsonNode actual, JsonNode shown) {
    assertThat(actual.fieldNames())
        .toIterable()
        .containsExactlyElementsOf(shown.propertyStream().map(Map.Entry::getKey).toList());
    for (Map.Entry<String, JsonNode> field : shown.properties()) {
      if (!field.getValue().asText().equals("…")) {
        assertThat(actual.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue());
      }
    }
  }
}
