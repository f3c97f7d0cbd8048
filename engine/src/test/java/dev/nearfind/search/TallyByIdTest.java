package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TallyByIdTest {
  private static Map<String, Long> tally(String text, String... idsAndPatterns) {
    Query query =
        Query.ofEntries(
            Stream.of(idsAndPatterns)
                .map(pair -> ListEntry.of(pair.split(":", 2)[0], pair.split(":", 2)[1]))
                .toList());
    return Finder.of(query).scan("doc", new StringReader(text)).tallyById();
  }

  @Test
  void aPlaceThatSeveralPatternsOfAnIdMatchCountsOnce() {
    assertThat(
            tally(
                "Zoe Pipkin met Pipkin",
                "b:Zoe",
                "a:Wobble",
                "b:Pipkin",
                "c:Pipkin",
                "b:Zoe Pipkin",
                ":met"))
        .containsExactly(
            Map.entry("b", 2L), Map.entry("a", 0L), Map.entry("c", 2L), Map.entry("met", 1L));
    assertThat(tally("Li Li", "a:Li", "a:Li Li")).containsEntry("a", 1L);
  }

  @Test
  void placesSideBySideStayApart() {
    assertThat(tally("aaaa", "a:aa")).containsEntry("a", 3L);
    assertThat(tally("abcd", "a:ab", "a:cd")).containsEntry("a", 2L);
    assertThat(tally("Zoe Pipkin Zoe Pipkin", "a:Zoe Pipkin", "a:Pipkin Zoe"))
        .containsEntry("a", 2L);
  }

  @Test
  void theBestHitsAreCountedByPlaceThoughTheyComeInAnotherOrder() {
    Query query =
        Query.ofEntries(List.of(ListEntry.of("a", "Pipkin"), ListEntry.of("a", "Pipken")))
            .withMaxErrors(1);
    Results results =
        Finder.of(query)
            .scan(
                "doc", new StringReader("Pipkin and Pipken"), SearchOptions.defaults().withBest(9));
    assertThat(results.tallyById()).containsExactly(Map.entry("a", 2L));
  }
}
