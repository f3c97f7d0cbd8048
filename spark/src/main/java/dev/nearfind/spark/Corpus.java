package dev.nearfind.spark;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.util.List;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.util.LongAccumulator;

/**
 * A {@link Dataset} in which each row is a document, with an id and a text. Immutable.
 *
 * <pre>{@code
 * Corpus corpus = Corpus.of(spark.read().parquet("pages"), "id", "text");
 * Dataset<Row> matches = corpus.scan(Query.of("Raskolnikov").withMaxErrors(2));
 * }</pre>
 *
 * <p>Texts are taken exactly as they are. A row whose text is null, or whose id is null, empty or
 * longer than 32,000 bytes, fails the job that reads it, with an {@link InvalidCorpusException} as
 * the cause.
 */
public final class Corpus {
  private static final List<DataType> WHOLE_NUMBERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private final Dataset<Row> rows;
  private final CorpusColumns columns;

  private Corpus(Dataset<Row> rows, CorpusColumns columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /**
   * Returns the documents in two top-level columns. It reads no data.
   *
   * @param idColumn holds strings, or whole numbers, which become strings
   * @param textColumn holds strings
   * @throws InvalidCorpusException if a column is missing or of another type, or the rows are a
   *     stream
   */
  public static Corpus of(Dataset<?> rows, String idColumn, String textColumn) {
    if (rows.isStreaming()) {
      throw new InvalidCorpusException(
          "a corpus cannot be a stream; make one of each batch, with foreachBatch");
    }
    Column id = strings(rows, idColumn, WHOLE_NUMBERS);
    Column text = strings(rows, textColumn, List.of());
    return new Corpus(
        rows.select(id.as("id"), text.as("text")), new CorpusColumns(idColumn, textColumn));
  }

  private static Column strings(Dataset<?> rows, String name, List<DataType> otherTypes) {
    List<String> names = List.of(rows.columns());
    if (!names.contains(name)) {
      throw new InvalidCorpusException(
          "there is no column '" + name + "'; the columns are " + names);
    }
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new InvalidCorpusException("there is more than one column '" + name + "'");
    }
    DataType type = rows.schema().apply(name).dataType();
    if (!(type instanceof StringType) && !otherTypes.contains(type)) {
      throw new InvalidCorpusException(
          "the column '%s' holds %s, not strings%s"
              .formatted(name, type.simpleString(), otherTypes.isEmpty() ? "" : " or integers"));
    }
    return rows.col("`" + name.replace("`", "``") + "`").cast(DataTypes.StringType);
  }

  /** As {@link #scan(Query, SearchOptions)}, for every match. */
  public Dataset<Row> scan(Query query) {
    return scan(query, SearchOptions.defaults());
  }

  /**
   * Returns the matches in every row, found with no index. Rows that share an id are each searched.
   *
   * <p>The columns are {@code doc}, {@code pattern}, {@code line}, {@code column}, {@code start},
   * {@code end}, {@code errors} and {@code text}, then {@code strand} if the query matches both,
   * {@code id} if it has ids, {@code score} if it matches names, and {@code before} and {@code
   * after} under {@link SearchOptions#withAround}, {@code fingerprint} if that is asked for, and
   * the columns that the entries carry. Positions count code points. The order is that of one local
   * index: by {@code doc} (code point order), start, end and pattern, and under {@link
   * SearchOptions#withBest} by errors before those.
   *
   * <p>The work is done when the result is used, unless a limit or a number of best matches is
   * above 100,000: then it starts in this call.
   *
   * @param options whose limit, best matches and lines for each document hold for the whole corpus.
   *     Their threads are not used: a task has as many as {@code spark.task.cpus} gives it.
   * @throws IllegalArgumentException if the options have a timeout, paths, a filter or a listener
   */
  public Dataset<Row> scan(Query query, SearchOptions options) {
    return scan(
        query, options, rows.sparkSession().sparkContext().longAccumulator(TaskQuery.DROPPED));
  }

  /**
   * As {@link #scan(Query, SearchOptions)}, and counts the matches that {@link
   * SearchOptions#withBaseline} drops in a registered accumulator, each time that the work is done.
   */
  public Dataset<Row> scan(Query query, SearchOptions options, LongAccumulator dropped) {
    TaskQuery request = TaskQuery.of(rows.sparkSession(), query, options, dropped);
    MapPartitionsFunction<Row, Row> task = new ScanTask(request, columns);
    return MatchRows.arrange(
        rows.mapPartitions(task, Encoders.row(MatchRows.SCHEMA)), query, options, request);
  }

  Dataset<Row> rows() {
    return rows;
  }

  CorpusColumns columns() {
    return columns;
  }
}
