package dev.nearfind.spark;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Finder;
import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/**
 * The query and the search options, in the form that is sent to tasks. An option that is not set is
 * negative.
 */
record TaskQuery(
    Broadcast<PackedQuery> query,
    LongAccumulator compiled,
    long limit,
    int best,
    long maxLines,
    int around)
    implements Serializable {

  /** The counter that Spark shows with the stage. */
  static final String COMPILED = "nearfind: queries compiled";

  static TaskQuery of(SparkSession spark, Query query, SearchOptions options) {
    if (options.timeout().isPresent()
        || !options.paths().isEmpty()
        || options.documentFilter().isPresent()
        || options.changeListener().isPresent()) {
      throw new IllegalArgumentException(
          "a search on Spark takes no timeout, paths, document filter or change listener");
    }
    return new TaskQuery(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(new PackedQuery(query)),
        spark.sparkContext().longAccumulator(COMPILED),
        options.limit().orElse(-1),
        options.best().orElse(-1),
        options.maxLinesPerDocument().orElse(-1),
        options.around().orElse(-1));
  }

  Finder finder() {
    return query.value().finder(() -> compiled.add(1));
  }

  /**
   * Returns the options for one shard or one text. The first or best n matches of the whole are
   * among the first or best n of its parts.
   */
  SearchOptions options() {
    SearchOptions options =
        SearchOptions.defaults().withThreads(Math.clamp(TaskContext.get().cpus(), 1, 1024));
    options = limit < 0 ? options : options.withLimit(limit);
    options = best < 0 ? options : options.withBest(best);
    options = around < 0 ? options : options.withAround(around);
    return maxLines < 0 ? options : options.withMaxLinesPerDocument(maxLines);
  }
}
