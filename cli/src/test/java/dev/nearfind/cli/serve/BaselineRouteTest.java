package dev.nearfind.cli.serve;

import static dev.nearfind.cli.serve.ServerFixture.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fingerprints, baselines, nearby patterns, whole documents and reports on a list, over HTTP. */
class BaselineRouteTest {
  private static final String LIST =
      "'list':[{'id':'7','name':['Zoe Pipkin','Pipkin'],'risk':'=high'},{'id':'8','name':'Wobble'}]";

  private ServerFixture served;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    String mail =
        """
        From: a@example.org
        Subject: Wobble
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=b

        --b
        Content-Disposition: attachment; filename=note.txt

        Pipkin, Pipkin and Pipkin
        --b--
        """;
    served =
        new ServerFixture(folder).write("a.txt", "Zoe Pipkin at the bank").write("m.eml", mail);
    served.update(FileOptions.defaults().extractingText()).start();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  @Test
  void aBaselineDropsTheMatchesWithItsFingerprints() throws Exception {
    JsonNode first =
        served.search("'patterns':['Pipkin'],'fingerprint':true").ok().get("matches").get(0);
    String fields = "'patterns':['Pipkin'],'baseline':[" + first.get("fingerprint") + "]";
    assertThat(served.found(fields)).hasSize(3).noneMatch(match -> match.startsWith("a.txt"));
    assertThat(served.search(fields).body()).doesNotContain("fingerprint");
    JsonNode tally = served.post("/api/tally", "{" + fields + "}").ok();
    assertThat(List.of(tally.get("count").asInt(), tally.get("droppedByBaseline").asInt()))
        .containsExactly(3, 1);
    served
        .search("'patterns':['a'],'baseline':'f0'")
        .isError(400, "badRequest", "'baseline' must be");
  }

  @Test
  void nearKeepsWhatIsWithinReach() throws Exception {
    assertThat(served.found("'patterns':['Pipkin'],'near':['bank'],'within':8"))
        .containsExactly("a.txt:4:Pipkin");
    assertThat(served.found("'patterns':['Pipkin'],'near':['bank'],'within':7")).isEmpty();
    served.search("'patterns':['a'],'within':-1").isError(400, "badRequest", "'within' must be");
  }

  @Test
  void aLaterPageStillJudgesAnAttachmentWithItsMessage() throws Exception {
    String fields = "'patterns':['Wobble','Pipkin'],'all':true,'wholeDocuments':true,'pageSize':2";
    String cursor = served.search(fields).ok().get("cursor").toString();
    assertThat(served.found(fields + ",'cursor':" + cursor))
        .containsExactly("m.eml!/note.txt:8:Pipkin", "m.eml!/note.txt:19:Pipkin");
  }

  @Test
  void aTallyByIdCountsPlaces() throws Exception {
    assertThat(served.post("/api/tally", "{" + LIST + ",'tallyById':true}").ok().get("patterns"))
        .isEqualTo(
            json(
                "[{'pattern':'Zoe Pipkin','count':4,'id':'7'},{'pattern':'Wobble','count':1,'id':'8'}]"));
  }
}
