package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OlderFormatTest {
  @Test
  void aLooseSearchOfFormat1HasAWarningUntilTheUpgrade(@TempDir Path folder) throws Exception {
    try (ServerFixture server = new ServerFixture(folder);
        Stream<Path> frozen = Files.list(Path.of("../testdata/format-1/index"))) {
      Files.createDirectories(server.index);
      for (Path file : frozen.toList()) {
        Files.copy(file, server.index.resolve(file.getFileName()));
      }
      String loose = "'patterns':['from-memory'],'loose':true";
      JsonNode answer = server.start().search(loose).ok();
      assertThat(answer.get("matches")).hasSize(1);
      assertThat(answer.get("warnings").get(0).asText()).endsWith("'nearfind index' upgrades it");
      assertThat(server.search("'patterns':['memory']").ok().has("warnings")).isFalse();
      server.put("fig", "note-18");
      ServerFixture.eventually(() -> server.search(loose).ok().has("warnings"), false);
    }
  }
}
