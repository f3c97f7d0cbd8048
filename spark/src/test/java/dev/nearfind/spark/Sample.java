package dev.nearfind.spark;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Strand;
import dev.nearfind.index.Indexer;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Documents, as a corpus on Spark and as one local index, whose answers can be compared. */
record Sample(List<Row> rows) {
  private static final List<String> WORDS =
      List.of(
          "marble",
          "garble",
          "Marble",
          "marbel",
          "marblé",
          "marbles",
          "copper",
          "coppex",
          "aaaa",
          "😀",
          "日本語",
          "GAATTC",
          "ACGGTT",
          "AACCGT",
          "stone",
          "\n",
          "\n",
          "mar\nble",
          "e\u0301");

  /** The first two sort one way by code point, and the other way by char. */
  private static final List<String> PREFIXES = List.of("\uFF5E", "😀", "a/", "a-", "Z", "é");

  static Sample random(long seed, int documents) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < documents; i++) {
      String text =
          random
              .ints(random.nextInt(30), 0, WORDS.size())
              .mapToObj(WORDS::get)
              .collect(Collectors.joining(" "));
      rows.add(RowFactory.create(PREFIXES.get(i % PREFIXES.size()) + seed + "." + i, text));
    }
    return new Sample(rows);
  }

  static Sample of(String id, String text) {
    return new Sample(List.of(RowFactory.create(id, text)));
  }

  Sample plus(Sample other) {
    return new Sample(Stream.concat(rows.stream(), other.rows.stream()).toList());
  }

  Dataset<Row> dataset(SparkSession spark, int partitions) {
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        StructType.fromDDL("id string, text string"));
  }

  Corpus corpus(SparkSession spark, int partitions) {
    return Corpus.of(dataset(spark, partitions), "id", "text");
  }

  Path indexLocally(Path folder) throws IOException {
    try (Indexer indexer = Indexer.open(folder)) {
      for (Row row : rows) {
        indexer.put(row.getString(0), row.getString(1));
      }
      indexer.commit();
    }
    return folder;
  }

  static List<String> search(Path index, Query query, SearchOptions options) throws IOException {
    try (Searcher searcher = Searcher.open(index);
        Results results = searcher.search(query, options)) {
      return results.hits().map(hit -> describe(hit) + optionalColumns(hit, options)).toList();
    }
  }

  private static String optionalColumns(Hit hit, SearchOptions options) {
    return (hit.patternId().isEmpty() ? "" : "|" + hit.patternId())
        + (hit.score().isEmpty() ? "" : "|" + hit.score().getAsInt())
        + (options.around().isEmpty() ? "" : "|" + hit.before() + "|" + hit.after());
  }

  private static String describe(Hit hit) {
    return Stream.of(
                hit.document(),
                hit.pattern(),
                hit.line(),
                hit.column(),
                hit.codePointStart(),
                hit.codePointEnd(),
                hit.errors(),
                hit.text())
            .map(String::valueOf)
            .collect(Collectors.joining("|"))
        + hit.strand().map(strand -> strand == Strand.FORWARD ? "|+" : "|-").orElse("");
  }

  static List<String> collect(Dataset<Row> matches) {
    return matches.collectAsList().stream().map(row -> row.mkString("|")).toList();
  }
}
