package dev.nearfind.spark.cli;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.frontend.output.KeptColumns;
import dev.nearfind.result.tally.IdTally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Counts matches by pattern or by id. They pass through the driver, one partition at a time. */
final class TallyTable {
  private TallyTable() {}

  /** Returns the rows of {@code --tally}, or with {@code byId} those of {@code --tally-by-id}. */
  static Dataset<Row> of(Dataset<Row> matches, Query query, SearchOptions options, boolean byId) {
    Map<List<String>, Integer> indexes = new HashMap<>();
    for (int index = 0; index < query.patterns().size(); index++) {
      indexes.put(List.of(query.patterns().get(index), query.patternId(index)), index);
    }
    IdTally places = new IdTally(query, options);
    long[] counts = new long[indexes.size()];
    Column id = query.hasIds() ? coalesce(col("id"), lit("")) : lit("");
    Iterator<Row> rows =
        matches.select(col("pattern"), id, col("doc"), col("start"), col("end")).toLocalIterator();
    while (rows.hasNext()) {
      Row row = rows.next();
      int pattern = requireNonNull(indexes.get(List.of(row.getString(0), row.getString(1))));
      counts[pattern]++;
      places.add(row.getString(2), row.getLong(3), row.getLong(4), pattern);
    }
    int[] listed = byId ? places.rows() : IntStream.range(0, counts.length).toArray();
    return table(matches.sparkSession(), query, listed, byId ? places.counts() : counts);
  }

  private static Dataset<Row> table(
      SparkSession spark, Query query, int[] patterns, long[] counts) {
    KeptColumns kept = new KeptColumns(query, List.of("pattern", "count", "id"));
    StructType schema =
        new StructType()
            .add("pattern", DataTypes.StringType)
            .add("count", DataTypes.LongType)
            .add("id", DataTypes.StringType);
    for (String label : kept.labels()) {
      schema = schema.add(label, DataTypes.StringType);
    }
    List<Row> rows = new ArrayList<>();
    for (int pattern : patterns) {
      String id = query.patternId(pattern);
      List<@Nullable Object> cells = new ArrayList<>();
      cells.add(query.patterns().get(pattern));
      cells.add(counts[pattern]);
      cells.add(id.isEmpty() ? null : id);
      cells.addAll(kept.cellsOf(pattern));
      rows.add(RowFactory.create(cells.toArray()));
    }
    return spark.createDataFrame(rows, schema);
  }
}
