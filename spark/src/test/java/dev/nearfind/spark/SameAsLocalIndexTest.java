package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.nearfind.Distance;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SameAsLocalIndexTest {
  private final SparkSession spark = LocalSpark.session();
  private Corpus corpus;
  private ShardedIndex sharded;
  private Path local;

  @BeforeAll
  void index(@TempDir Path folder) throws IOException {
    String filler = "😀 filler\n".repeat(ScanTask.MAX_SHORT_TEXT_CHARS / 9);
    Sample first = Sample.random(1, 40).plus(Sample.of("long", "garble" + filler + "marble aaa"));
    Sample second = Sample.random(2, 30).plus(Sample.of("empty", ""));
    corpus = first.plus(second).corpus(spark, 3);
    local = first.plus(second).indexLocally(folder.resolve("local"));
    sharded = ShardedIndex.at(spark, folder.resolve("sharded").toString());
    sharded.append(first.corpus(spark, 2));
    sharded.append(second.corpus(spark, 1));
  }

  static Stream<Arguments> cases() {
    SearchOptions all = SearchOptions.defaults();
    Query near = Query.of("marble", "copper", "garble").withMaxErrors(2);
    return Stream.of(
        argumentSet("exact", Query.of("marble", "aa", "日本", "😀 g", "r\nb", "\u0301"), all),
        argumentSet("approximate", near, all),
        argumentSet("a k for each", near.withMaxErrors(p -> p.equals("copper") ? 1 : 0), all),
        argumentSet("all ends", near.reportingAllEnds().withDistance(Distance.DAMERAU), all),
        argumentSet(
            "folded words",
            Query.of("MARBLE").ignoringCase().ignoringAccents().matchingWholeWords(),
            all),
        argumentSet(
            "expressions",
            Query.of("[mg]arble\\s+\\w+", "cop+er\\n?")
                .matchingAcrossLines()
                .matchingRegularExpressions()
                .withMaxErrors(1),
            all),
        argumentSet(
            "names, best first",
            Query.of("marble copper", "Garble").matchingNames().withMinScore(40),
            all.withBest(50)),
        argumentSet("loose", near.matchingLoosely(), all),
        argumentSet("any order", near.matchingInAnyOrder().matchingWholeWords(), all),
        argumentSet("across lines", near.withDistance(Distance.HAMMING).matchingAcrossLines(), all),
        argumentSet("strands", Query.of("GAATTC", "ACGGTT").matchingBothStrands(), all),
        argumentSet("conditions", Query.of("marble", "aaa").requiringAll().andNot("stone"), all),
        argumentSet("best for a place", near.reportingBestPerPlace(), all),
        argumentSet(
            "codes and flanks",
            Query.of("ANN").matchingIupacCodes().matchingBothStrands().followedBy("TY"),
            all),
        argumentSet("around", near, all.withAround(5)),
        argumentSet(
            "a list",
            Query.ofEntries(
                    List.of(
                        ListEntry.of("b", "marble"), ListEntry.of("a", "marble").withMaxErrors(0)))
                .withMaxErrors(1),
            all),
        argumentSet("limit", near, all.withLimit(70)),
        argumentSet("best", near, all.withBest(400)),
        argumentSet("best within a limit", near, all.withBest(50).withLimit(7)),
        argumentSet("lines", near, all.withMaxLinesPerDocument(1)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void scanAndSearch(Query query, SearchOptions options) throws IOException {
    List<String> expected = Sample.search(local, query, options);
    assertThat(expected).isNotEmpty();
    assertThat(Sample.collect(corpus.scan(query, options))).isEqualTo(expected);
    assertThat(Sample.collect(sharded.search(query, options))).isEqualTo(expected);
  }
}
