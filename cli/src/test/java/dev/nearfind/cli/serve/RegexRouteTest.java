package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Regular expressions over HTTP. */
class RegexRouteTest {
  @Test
  void theFieldMakesPatternsExpressionsAndAFaultIsABadRequest(@TempDir Path folder)
      throws Exception {
    try (ServerFixture served =
        new ServerFixture(folder).write("a", "color and co1our").update().start()) {
      JsonNode found = served.search("'regex':true,'k':1,'patterns':['colou?r']").ok();
      assertThat(found.findValuesAsText("text")).contains("color", "co1our");
      served.search("'regex':true,'patterns':['a(?=b)']").isError(400, "badRequest", "character 2");
      JsonNode tally =
          served
              .post("/api/tally", "{'regex':true,'leaveOut':true,'list':['co[a-z]+','co(']}")
              .ok();
      assertThat(tally.get("count").asInt()).isEqualTo(1);
      assertThat(tally.at("/leftOut/0/reason").asText()).isEqualTo("invalidExpression");
    }
  }
}
