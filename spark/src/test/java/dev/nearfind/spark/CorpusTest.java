package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.time.Duration;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;

class CorpusTest {
  private static final Query QUERY = Query.of("marble");

  private final SparkSession spark = LocalSpark.session();

  @Test
  void takesNumbersForIdsAndAnyColumnName() {
    Dataset<Row> rows = spark.sql("select 17 as `the.id`, '😀 marble' as `a``b`");
    assertThat(Corpus.of(rows, "the.id", "a`b").scan(QUERY).toJSON().collectAsList())
        .containsExactly(
            """
            {"doc":"17","pattern":"marble","line":1,"column":3,"start":2,"end":8,"errors":0,\
            "text":"marble"}\
            """);
  }

  @Test
  void refusesColumnsThatAreMissingOrOfAnotherType() {
    Dataset<Row> rows = spark.sql("select 1 as id, 1.5d as score, 'x' as body");
    assertThatThrownBy(() -> Corpus.of(rows, "id", "text"))
        .isInstanceOf(InvalidCorpusException.class)
        .hasMessage("there is no column 'text'; the columns are [id, score, body]");
    assertThatThrownBy(() -> Corpus.of(rows, "score", "body"))
        .hasMessage("the column 'score' holds double, not strings or integers");
    assertThatThrownBy(() -> Corpus.of(rows, "body", "id"))
        .hasMessage("the column 'id' holds int, not strings");
  }

  @Test
  void failsOnARowWithoutATextOrAUsableId() {
    assertFails(Sample.of("a", null), "the row 'a' has no text: 'text' is null or missing");
    assertFails(
        Sample.of(null, "two\nlines"),
        "the row with the text 'two lines' has no id: 'id' is null, missing or empty");
    assertFails(
        Sample.of("é".repeat(16_001), ""),
        "the id '" + "é".repeat(100) + "...' is longer than the limit of 32,000 bytes");
  }

  private void assertFails(Sample sample, String message) {
    assertThatThrownBy(() -> sample.corpus(spark, 1).scan(QUERY).collectAsList())
        .rootCause()
        .isInstanceOf(InvalidCorpusException.class)
        .hasMessage(message);
  }

  @Test
  void searchesEachOfTheRowsThatShareAnId() {
    Corpus corpus = Sample.of("a", " marble").plus(Sample.of("a", "marble")).corpus(spark, 2);
    assertThat(Sample.collect(corpus.scan(QUERY)))
        .containsExactly("a|marble|1|1|0|6|0|marble", "a|marble|1|2|1|7|0|marble");
  }

  @Test
  void readsEachRowOnceAndCompilesTheQueryOnce() throws Exception {
    LongAccumulator read = spark.sparkContext().longAccumulator();
    FilterFunction<Row> count =
        row -> {
          read.add(1);
          return true;
        };
    Corpus corpus = Corpus.of(Sample.random(3, 50).dataset(spark, 5).filter(count), "id", "text");
    try (Counters counters = Counters.open(spark)) {
      assertThat(corpus.scan(QUERY).collectAsList()).isNotEmpty();
      assertThat(counters.total(TaskQuery.COMPILED)).isEqualTo(1);
    }
    assertThat(read.value()).isEqualTo(50);
  }

  @Test
  void keepsALimitThatIsTooLargeToHoldInMemory() {
    Corpus corpus =
        Sample.of("b", "a".repeat(60_000))
            .plus(Sample.of("a", "a".repeat(60_000)))
            .corpus(spark, 2);
    var rows =
        corpus.scan(Query.of("a"), SearchOptions.defaults().withLimit(100_001)).collectAsList();
    assertThat(rows).hasSize(100_001);
    assertThat(rows.getLast().mkString("|")).isEqualTo("b|a|1|40001|40000|40001|0|a");
  }

  @Test
  void refusesOptionsThatItCannotHonour() {
    SearchOptions options = SearchOptions.defaults().withTimeout(Duration.ofSeconds(1));
    assertThatThrownBy(() -> Sample.of("a", "").corpus(spark, 1).scan(QUERY, options))
        .hasMessageContaining("takes no timeout");
  }
}
