package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Choosing documents by folder, by file type and by name. */
class DocumentScopeTest {
  private ServerFixture served;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    byte[] text = "marble".getBytes(UTF_8);
    served =
        new ServerFixture(folder.resolve("reports"))
            .write("a.txt", text)
            .write("a.txt.old", text)
            .write("Reports/b.LOG", text)
            .write("x/files/reports.txt", text)
            .write("box.zip", SampleFiles.zip("reports/c.log", text))
            .write("locked/d.pst", "!BDN\0\0")
            .update()
            .start();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private List<String> documents(String fields) throws Exception {
    return served.found("'patterns':['marble']," + fields).stream()
        .map(match -> match.replace(":0:marble", ""))
        .toList();
  }

  @Test
  void aTypeIsThatOfTheDocumentOrOfAnythingThatHoldsIt() throws Exception {
    assertThat(documents("'fileTypes':['log']"))
        .containsExactly("Reports/b.LOG", "box.zip!/reports/c.log");
    assertThat(documents("'fileTypes':['*.ZIP','.old']"))
        .containsExactly("a.txt.old", "box.zip!/reports/c.log");
    assertThat(documents("'globs':['*.log']")).isEmpty();
    assertThat(documents("'globs':['*.zip'],'fileTypes':['log']"))
        .containsExactly("box.zip!/reports/c.log");
  }

  @Test
  void aFolderIsSoughtOnlyBelowTheRoots() throws Exception {
    assertThat(documents("'folder':'reports'"))
        .containsExactly("Reports/b.LOG", "box.zip!/reports/c.log");
    assertThat(documents("'folder':'files'")).containsExactly("x/files/reports.txt");
    assertThat(documents("'folder':'" + served.doc("x") + "/'"))
        .containsExactly("x/files/reports.txt");
    assertThat(documents("'folder':'box.zip'")).containsExactly("box.zip!/reports/c.log");
  }

  @Test
  void aScopeWithNoDocumentGetsAWarningAndOneWithNoMatchDoesNot() throws Exception {
    JsonNode nowhere = served.search("'patterns':['marble'],'folder':'report'").ok();
    assertThat(nowhere.at("/warnings/0").asText())
        .startsWith("there is no document in a folder 'report'");
    for (String folder : List.of("x", "locked")) {
      assertThat(
              served.search("'patterns':['absent'],'folder':'" + folder + "'").ok().has("warnings"))
          .isFalse();
    }
  }

  @Test
  void oneDocumentCanBeKept() throws Exception {
    for (String name : List.of("a.txt", "a.txt.old", "box.zip!/reports/c.log")) {
      assertThat(documents("'onlyDoc':'" + served.doc(name) + "'")).containsExactly(name);
    }
    assertThat(documents("'limit':1,'onlyDoc':'" + served.doc("a.txt.old") + "'")).isEmpty();
  }

  @Test
  void aTallyThatMustBeCompleteHasTheTimeOfAnExportAndListsAllUnreadDocuments() throws Exception {
    for (int i = 0; i < 100; i++) {
      served.write(i + ".pst", "!BDN\0\0");
    }
    served
        .update()
        .start(
            new ServerLimits(4, Duration.ofMinutes(1), Duration.ZERO, Duration.ZERO), null, false);
    assertThat(
            served.post("/api/tally", "{'patterns':['marble']}").ok().at("/notSearched/documents"))
        .hasSize(100);
    served
        .post("/api/tally", "{'patterns':['marble'],'complete':true}")
        .isError(504, "timedOut", "time limit");
    served.start();
    JsonNode tally = served.post("/api/tally", "{'patterns':['marble'],'complete':true}").ok();
    assertThat(tally.get("count").asInt()).isEqualTo(5);
    assertThat(tally.at("/notSearched/documents")).hasSize(101);
  }
}
