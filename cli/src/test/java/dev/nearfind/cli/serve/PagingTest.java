package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.option.QueryOption;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest {
  private static final String QUERY = "'patterns':['marble'],'k':1";

  private ServerFixture served;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    served = new ServerFixture(folder);
    // The last two sort one way by code point, and the other way by char.
    served.put("marble garble\n".repeat(3), "a", "b", "b-c", "\uFB01", "😀").start();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
    assertThat(served.log).isEmpty();
  }

  private ServerFixture.Answer after(String fields, JsonNode page) throws Exception {
    return served.search(fields + ",'cursor':'" + page.get("cursor").asText() + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ",'limit':21",
        ",'maxLines':2",
        ",'best':20",
        ",'best':20,'limit':17",
        ",'onlySpelling':'garble','limit':27",
        ",'globs':['!b']"
      })
  void pagesAddUpToTheWholeAndCanBeAskedForAgain(String option) throws Exception {
    List<String> whole = served.found(QUERY + option);
    assertThat(whole).hasSizeGreaterThan(10);
    for (int size : new int[] {1, 4, 6}) {
      String fields = QUERY + option + ",'pageSize':" + size;
      JsonNode page = served.search(fields).ok();
      List<String> paged = new ArrayList<>(served.brief(page));
      while (page.has("cursor")) {
        assertThat(page.get("outcome").asText()).isEqualTo("more");
        JsonNode next = after(fields, page).ok();
        JsonNode again = after(fields, page).ok();
        assertThat(again.get("matches")).isNotEmpty().isEqualTo(next.get("matches"));
        assertThat(again.get("cursor")).isEqualTo(next.get("cursor"));
        paged.addAll(served.brief(next));
        page = next;
      }
      assertThat(paged).isEqualTo(whole);
    }
  }

  @Test
  void editsBetweenPagesNeitherSkipNorRepeat() throws Exception {
    List<JsonNode> whole = served.search(QUERY).ok().get("matches").valueStream().toList();
    String fields = QUERY + ",'pageSize':8";
    JsonNode page = served.search(fields).ok();
    List<JsonNode> paged = new ArrayList<>(page.get("matches").valueStream().toList());
    while (page.has("cursor")) {
      served.put("marble, edited", paged.getLast().get("doc").asText(), "0-new-" + paged.size());
      assertThat(served.found(QUERY)).contains("0-new-" + paged.size() + ":0:marble");
      page = after(fields, page).ok();
      page.get("matches").forEach(paged::add);
    }
    assertThat(paged).isEqualTo(whole);
  }

  @Test
  void aCursorExpiresOnlyOnceItsCommitIsOldAndUnused() throws Exception {
    ServerLimits usual = ServerLimits.DEFAULT;
    served.start(
        new ServerLimits(4, usual.timeout(), usual.exportTimeout(), Duration.ZERO), null, false);
    String fields = QUERY + ",'pageSize':1";
    JsonNode page = served.search(fields).ok();
    assertThat(served.brief(after(fields, page).ok())).containsExactly("a:7:garble");
    served.put("marble", "new");
    after(fields, page).isError(410, "cursorExpired", "search again");
  }

  @Test
  void onlyAFewCommitsAreKeptForCursors() throws Exception {
    String fields = QUERY + ",'pageSize':1";
    List<JsonNode> pages = new ArrayList<>();
    for (int i = 0; i < ServerLimits.MAX_KEPT_COMMITS + 1; i++) {
      served.put("marble", "new" + i);
      pages.add(served.search(fields).ok());
    }
    after(fields, pages.get(0)).isError(410, "cursorExpired", "expired");
    assertThat(served.brief(after(fields, pages.get(1)).ok())).containsExactly("a:7:garble");
  }

  @Test
  void aCursorIsGoodForItsOwnQueryAndServerOnly() throws Exception {
    JsonNode page = served.search(QUERY + ",'pageSize':1").ok();
    after(QUERY + ",'ignoreCase':true", page).isError(400, "badRequest", "another query");
    String cursor = page.get("cursor").asText();
    served
        .search(QUERY + ",'cursor':'" + cursor.substring(0, cursor.length() - 8) + "'")
        .isError(400, "badRequest", "not one");
    served.start();
    after(QUERY, page).isError(410, "cursorExpired", "restarted");
  }

  @Test
  void everyQueryOptionIsPartOfWhatACursorBelongsTo() throws Exception {
    served.put("GATTACA GATTACA", "dna");
    String fields = "'patterns':['GATTACA'],'pageSize':1";
    JsonNode page = served.search(fields).ok();
    for (QueryOption option : QueryOption.values()) {
      String value =
          switch (option.kind()) {
            case SWITCH -> "true";
            case ERRORS, NUMBER -> "1";
            case CHOICE -> "'" + option.choices().getLast() + "'";
            case TEXT -> "'GG'";
            case PATTERNS -> "['GG']";
          };
      after(fields + ",'" + option.field() + "':" + value, page)
          .isError(400, "badRequest", "another query");
    }
    JsonNode two = served.search("'patterns':['marble','x'],'pageSize':1").ok();
    after("'patterns':['marble, x']", two).isError(400, "badRequest", "another query");
  }

  @Test
  void anIndexThatIsDeletedAndBuiltAgainIsPickedUp() throws Exception {
    served.deleteIndex();
    served.search(QUERY).isError(503, "indexUnavailable", "no index");
    served.write("a", "quartz").update();
    assertThat(served.found("'patterns':['quartz']")).containsExactly("a:0:quartz");

    served.deleteIndex();
    served.write("a", " quartz").update();
    assertThat(served.found("'patterns':['quartz']")).containsExactly("a:1:quartz");
  }
}
