package dev.nearfind.spark;

import static org.apache.spark.sql.functions.col;

import dev.nearfind.Hit;
import dev.nearfind.Occurrence;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.Strand;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Defines the Spark schema of matches, converts hits to rows, and sorts and limits the rows of all
 * tasks.
 */
final class MatchRows {
  /** The rows that tasks return. The pattern's index is only there to sort by. */
  static final StructType SCHEMA =
      new StructType()
          .add("doc", DataTypes.StringType, false)
          .add("pattern", DataTypes.StringType, false)
          .add("line", DataTypes.LongType, false)
          .add("column", DataTypes.LongType, false)
          .add("start", DataTypes.LongType, false)
          .add("end", DataTypes.LongType, false)
          .add("errors", DataTypes.IntegerType, false)
          .add("text", DataTypes.StringType, false)
          .add("strand", DataTypes.StringType, true)
          .add("id", DataTypes.StringType, true)
          .add("before", DataTypes.StringType, false)
          .add("after", DataTypes.StringType, false)
          .add("patternIndex", DataTypes.IntegerType, false);

  /** For a limit, Spark keeps that many rows of every task in memory. A full sort can spill. */
  private static final int MAX_ROWS_IN_MEMORY = 100_000;

  private MatchRows() {}

  static Row of(Hit hit) {
    return of(hit.document(), hit, hit.line(), hit.column(), hit.codePointStart());
  }

  static Row of(String document, Occurrence match, long line, long column, long start) {
    String text = match.text();
    return RowFactory.create(
        document,
        match.pattern(),
        line,
        column,
        start,
        start + text.codePointCount(0, text.length()),
        match.errors(),
        text,
        match.strand().map(strand -> strand == Strand.FORWARD ? "+" : "-").orElse(null),
        match.patternId().isEmpty() ? null : match.patternId(),
        match instanceof Hit hit ? hit.before() : "",
        match instanceof Hit hit ? hit.after() : "",
        match.patternIndex());
  }

  /** Sorts what the tasks found, cuts it to the options, and leaves the columns that users see. */
  static Dataset<Row> arrange(Dataset<Row> found, Query query, SearchOptions options) {
    // Spark compares strings as UTF-8, which is code point order. The last three columns only
    // settle ties between rows of a scan that share an id.
    Column[] order =
        Stream.concat(
                options.best().isPresent() ? Stream.of("errors") : Stream.empty(),
                Stream.of(
                    "doc", "start", "end", "patternIndex", "strand", "text", "line", "column"))
            .map(name -> col(name))
            .toArray(Column[]::new);
    long wanted = options.limit().orElse(Long.MAX_VALUE);
    wanted = options.best().isPresent() ? Math.min(wanted, options.best().getAsInt()) : wanted;
    Dataset<Row> kept;
    if (wanted <= MAX_ROWS_IN_MEMORY) {
      kept = found.orderBy(order).limit((int) wanted);
    } else {
      // A sort reads its input twice, first to sample it. The shuffle before it saves the matches,
      // so that the search runs only once.
      Dataset<Row> sorted = found.repartition(col("doc"), col("start")).orderBy(order);
      kept = wanted == Long.MAX_VALUE ? sorted : first(wanted, sorted);
    }
    kept = query.matchesBothStrands() ? kept : kept.drop("strand");
    kept = query.hasIds() ? kept : kept.drop("id");
    kept = options.around().isPresent() ? kept : kept.drop("before", "after");
    return kept.drop("patternIndex");
  }

  private static Dataset<Row> first(long wanted, Dataset<Row> sorted) {
    JavaRDD<Row> rows = sorted.javaRDD().zipWithIndex().filter(row -> row._2() < wanted).keys();
    return sorted.sparkSession().createDataFrame(rows, SCHEMA);
  }
}
