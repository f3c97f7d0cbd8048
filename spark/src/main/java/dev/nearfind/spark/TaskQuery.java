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
import org.jspecify.annotations.Nullable;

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
    int around,
    boolean fingerprints,
    @Nullable Broadcast<PackedBaseline> baseline,
    LongAccumulator dropped)
    implements Serializable {

  /** The counter that Spark shows with the stage. */
  static final String COMPILED = "nearfind: queries compiled";

  /** The counter of the matches that a baseline drops, unless the caller has its own. */
  static final String DROPPED = "nearfind: matches dropped by the baseline";

  static TaskQuery of(
      SparkSession spark, Query query, SearchOptions options, LongAccumulator dropped) {
    if (options.timeout().isPresent()
        || !options.paths().isEmpty()
        || options.documentFilter().isPresent()
        || options.changeListener().isPresent()) {
      throw new IllegalArgumentException(
          "a search on Spark takes no timeout, paths, document filter or change listener");
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return new TaskQuery(
        context.broadcast(new PackedQuery(query)),
        spark.sparkContext().longAccumulator(COMPILED),
        options.limit().orElse(-1),
        options.best().orElse(-1),
        options.maxLinesPerDocument().orElse(-1),
        options.around().orElse(-1),
        options.hasFingerprints(),
        options.baseline().isEmpty()
            ? null
            : context.broadcast(new PackedBaseline(options.baseline())),
        dropped);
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
    options = fingerprints ? options.withFingerprints() : options;
    options = baseline == null ? options : options.withBaseline(baseline.value().fingerprints());
    return maxLines < 0 ? options : options.withMaxLinesPerDocument(maxLines);
  }
}
