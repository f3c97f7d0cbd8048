package dev.nearfind.spark;

import static org.apache.spark.sql.functions.col;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.frontend.output.HitField;
import dev.nearfind.match.rank.Ranking;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Defines the Spark schema of matches, converts hits to rows, and sorts and limits the rows of all
 * tasks.
 */
final class MatchRows {
  /**
   * The fields that a row can have. Spark's documents have no records, and it makes no alignments.
   */
  private static final List<HitField> FIELDS =
      Stream.of(HitField.values())
          .filter(field -> !Set.of(HitField.RECORD, HitField.FIELD, HitField.CIGAR).contains(field))
          .toList();

  /** The rows that tasks return. The last two columns are only there to sort by. */
  static final StructType SCHEMA =
      schemaOf(FIELDS)
          .add("rank", DataTypes.IntegerType, false)
          .add("patternIndex", DataTypes.IntegerType, false);

  /** For a limit, Spark keeps that many rows of every task in memory. A full sort can spill. */
  private static final int MAX_ROWS_IN_MEMORY = 100_000;

  private MatchRows() {}

  private static StructType schemaOf(List<HitField> fields) {
    StructType schema = new StructType();
    for (HitField field : fields) {
      DataType type =
          switch (field.type()) {
            case TEXT, OPTIONAL_TEXT -> DataTypes.StringType;
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
          };
      schema = schema.add(field.label(), type, field.type() == HitField.Type.OPTIONAL_TEXT);
    }
    return schema;
  }

  static Row of(Hit hit) {
    @Nullable Object[] values = new Object[FIELDS.size() + 2];
    for (int i = 0; i < FIELDS.size(); i++) {
      values[i] = FIELDS.get(i).valueIn(hit);
    }
    values[FIELDS.size()] = Ranking.of(hit);
    values[FIELDS.size() + 1] = hit.patternIndex();
    return RowFactory.create(values);
  }

  /** Sorts what the tasks found, cuts it to the options, and leaves the columns that users see. */
  static Dataset<Row> arrange(
      Dataset<Row> found, Query query, SearchOptions options, TaskQuery request) {
    // Spark compares strings as UTF-8, which is code point order. The last three columns only
    // settle ties between rows of a scan that share an id.
    Column[] order =
        Stream.concat(
                options.best().isPresent() ? Stream.of("rank") : Stream.empty(),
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
    HitColumns shown = HitColumns.of(query, options, /* alignment= */ false);
    List<Column> columns = new ArrayList<>();
    shown.fields().stream()
        .filter(FIELDS::contains)
        .forEach(field -> columns.add(col(field.label())));
    Iterator<String> labels = shown.kept().labels().iterator();
    for (String name : query.entry(0).columns().keySet()) {
      columns.add(cellOfEntry(name, request).as(labels.next()));
    }
    return kept.select(columns.toArray(Column[]::new));
  }

  /** Looks a cell up after the sort, so that it is not shuffled with every match. */
  private static Column cellOfEntry(String column, TaskQuery request) {
    UDF1<Integer, String> cell =
        pattern -> request.finder().query().entry(pattern).columns().getOrDefault(column, "");
    return functions.udf(cell, DataTypes.StringType).apply(col("patternIndex"));
  }

  private static Dataset<Row> first(long wanted, Dataset<Row> sorted) {
    JavaRDD<Row> rows = sorted.javaRDD().zipWithIndex().filter(row -> row._2() < wanted).keys();
    return sorted.sparkSession().createDataFrame(rows, SCHEMA);
  }
}
