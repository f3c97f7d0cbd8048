package dev.nearfind.cli.serve;

import static dev.nearfind.cli.serve.ServerFixture.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the API offers for screening a list: left-out entries, one entry's matches, and notices. */
class ScreeningTest {
  private static final String LIST =
      "'k':2,'list':[{'id':'A','name':['marble','quartz']},{'id':'B','name':'ox'},"
          + "{'id':'C','name':'marble stair','k':0},{'id':'D','name':'=absentee'}]";

  @TempDir Path folder;
  private ServerFixture served;

  @BeforeEach
  void serve() throws IOException {
    served =
        new ServerFixture(folder).write("a", "marble stair\nquarts marble stain").update().start();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  @Test
  void anEntryThatIsTooShortIsLeftOutOnlyOnRequestAndIsNamed() throws Exception {
    served.search(LIST).isError(400, "badRequest", "row 2");
    JsonNode tally = served.post("/api/tally", "{'leaveOut':true," + LIST + "}").ok();
    assertThat(tally.get("count").asInt()).isEqualTo(4);
    assertThat(tally.get("leftOut")).hasSize(1);
    assertThat(tally.at("/leftOut/0/id").asText()).isEqualTo("B");
    assertThat(tally.at("/leftOut/0/reason").asText()).isEqualTo("patternTooShort");
    assertThat(served.search("'leaveOut':true," + LIST).ok().get("warnings").toString())
        .contains("entries left out: 1");
    served.search("'leaveOut':true,'k':2,'list':['ox']").isError(400, "badRequest", "too short");
  }

  @Test
  void anEntryIsAlsoLeftOutForItsOwnKOrForHavingNoLetter() throws Exception {
    String list = "'loose':true,'list':[{'name':'marble'},{'name':'ox','k':2},{'name':'---'}]";
    served.search(list).isError(400, "badRequest", "row 2");
    JsonNode tally = served.post("/api/tally", "{'leaveOut':true," + list + "}").ok();
    assertThat(tally.get("count").asInt()).isEqualTo(2);
    assertThat(tally.get("leftOut").findValuesAsText("id")).containsExactly("2", "3");
    assertThat(tally.get("leftOut").findValuesAsText("reason"))
        .containsExactly("patternTooShort", "emptyPattern");
  }

  @Test
  void aTallyAsCsvTellsLeftOutFromNotFound() throws Exception {
    assertThat(served.post("/api/tally", "{'format':'csv','leaveOut':true," + LIST + "}").body())
        .startsWith(
            "\uFEFFpattern,count,id,leftOut\r\nmarble,2,A,\r\nquartz,1,A,\r\nmarble stair,1,C,\r\n"
                + "'=absentee,0,D,\r\nox,,B,\"the pattern 'ox' is too short");
    assertThat(served.post("/api/tally", "{'format':'csv','patterns':['marble']}").body())
        .isEqualTo("\uFEFFpattern,count\r\nmarble,2\r\n");
  }

  @Test
  void oneIdKeepsItsAliasesItsOwnKAndTheEffectOfOtherEntries() throws Exception {
    String request = "'leaveOut':true," + LIST;
    assertThat(served.found(request + ",'onlyId':'A'"))
        .containsExactly("a:0:marble", "a:13:quarts", "a:20:marble");
    assertThat(served.found(request + ",'onlyId':'C'")).containsExactly("a:0:marble stair");
    assertThat(served.found(request + ",'onlyId':'A','bestPerPlace':true"))
        .containsExactly("a:13:quarts", "a:20:marble");
    assertThat(served.found(request + ",'onlyId':'none'")).isEmpty();
  }

  @Test
  void aLooseMatchHasACigarForItsTextAsRead() throws Exception {
    JsonNode match =
        served.search("'patterns':['stair quartz'],'k':1,'loose':true").ok().at("/matches/0");
    assertThat(match.get("text").asText()).isEqualTo("stair\nquarts");
    assertThat(match.get("cigar").asText()).isEqualTo("10=1X");
    assertThat(match.get("textCigar").asText()).isEqualTo("11=1X");
  }

  @Test
  void noticesAreCountedByKindAndListedInPages() throws Exception {
    served.write(".one", "x").write(".two", "x").write("mail.pst", "!BDN\0\0").update();
    JsonNode unread = served.get("/api/notices").ok();
    assertThat(unread.get("counts")).isEqualTo(json("{'notSearched':1,'skipped':2,'warning':0}"));
    assertThat(unread.at("/documents/0/reason").asText()).isEqualTo("unsupportedFormat");
    assertThat(served.get("/api/notices?kind=skipped&start=1").ok().findValuesAsText("doc"))
        .containsExactly(served.doc(".two"));
  }

  @Test
  void aRecordIsCalledWhatItsFormatCallsIt() throws Exception {
    Path samples = Path.of("../office/src/test/resources/dev/nearfind/office");
    Files.copy(samples.resolve("samples/turned.pdf"), served.files.resolve("b.PDF"));
    Files.copy(samples.resolve("samples/turned.pdf"), served.files.resolve("c"));
    Files.copy(samples.resolve("samples/stock.xlsx"), served.files.resolve("d.xlsx"));
    Files.copy(samples.resolve("samples/slides.ppt.gz"), served.files.resolve("e.ppt.gz"));
    Files.copy(samples.resolve("markup/two.mbox"), served.files.resolve("f"));
    served.update(FileOptions.defaults().extractingText());
    Map<String, String> kinds = new TreeMap<>();
    for (JsonNode match :
        served.search("'patterns':['e'],'maxLines':1,'pageSize':1000").ok().get("matches")) {
      if (!match.get("doc").asText().contains("!/")) {
        kinds.put(match.get("doc").asText(), match.path("recordKind").asText());
      }
    }
    assertThat(kinds.values()).containsExactly("", "page", "page", "sheet", "slide", "message");
  }

  @Test
  void queriesWaitForTheCorpusAndThenSearchOnlyIt() throws Exception {
    served.write("case/b", "marble").deleteIndex();
    SearchServer server = served.startIndexing(served.files.resolve("case"));
    assertThat(served.get("/api/status").ok())
        .isEqualTo(json("{'indexing':{'message':'looking for changes'}}"));
    served.search("'patterns':['marble']").isError(503, "indexUnavailable", "being indexed");
    served.write(".hidden", "x").update();
    server.finishIndexing();
    assertThat(served.found("'patterns':['marble']")).containsExactly("case/b:0:marble");
    assertThat(served.get("/api/notices").ok().at("/counts/skipped").asInt()).isZero();
  }
}
