package dev.nearfind.spark;

import static java.util.Objects.requireNonNull;

import dev.nearfind.IndexException;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * An index in a folder on any Hadoop file system, made of shards that are each an ordinary index.
 * Immutable and thread-safe; each call sees the appends that were committed before it.
 *
 * <pre>{@code
 * ShardedIndex index = ShardedIndex.at(spark, "hdfs:///indexes/pages");
 * index.append(Corpus.of(pages, "id", "text"));
 * Dataset<Row> matches = index.search(Query.of("Raskolnikov").withMaxErrors(2));
 * }</pre>
 */
public final class ShardedIndex {
  private static final long GIBIBYTE = 1L << 30;

  private final SparkSession spark;
  private final String location;
  private final long shardBytes;
  private final long cacheBytes;

  private ShardedIndex(SparkSession spark, String location, long shardBytes, long cacheBytes) {
    this.spark = requireNonNull(spark);
    this.location = requireNonNull(location);
    this.shardBytes = shardBytes;
    this.cacheBytes = cacheBytes;
  }

  /**
   * Returns the index at a path or URI, which need not exist yet. The driver and every executor
   * must see the same files there.
   */
  public static ShardedIndex at(SparkSession spark, String location) {
    return new ShardedIndex(spark, location, GIBIBYTE, 20 * GIBIBYTE);
  }

  /**
   * Returns an index whose appends start a new shard after this much text; the default is 1 GiB. A
   * shard also ends with its partition, and never within a document.
   */
  public ShardedIndex withShardBytes(long bytes) {
    return new ShardedIndex(spark, location, positive("the size of a shard", bytes), cacheBytes);
  }

  /**
   * Returns an index whose searches keep the copies of remote shards on each executor's disk within
   * this size; the default is 20 GiB. The copies of all indexes count together.
   */
  public ShardedIndex withCacheBytes(long bytes) {
    return new ShardedIndex(spark, location, shardBytes, positive("the size of the cache", bytes));
  }

  private static long positive(String what, long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException(what + " must be positive, not " + bytes);
    }
    return bytes;
  }

  /**
   * Adds a corpus as new shards, all of it or none, and makes the index if there is none. Several
   * appends may run at once.
   *
   * @return the number of documents added
   * @throws InvalidCorpusException if a row is invalid, or an id is repeated in the corpus or is in
   *     the index already
   * @throws IndexException if the folder holds something else, or the index is damaged
   */
  public long append(Corpus corpus) throws IOException {
    try {
      return new AppendJob(spark, folder()).run(corpus, shardBytes);
    } catch (Exception e) {
      // Spark wraps what a task threw in a checked exception that it does not declare.
      switch (e.getCause()) {
        case InvalidCorpusException invalid -> throw invalid;
        case IndexException unusable -> throw unusable;
        case null, default -> throw e;
      }
    }
  }

  /** As {@link #search(Query, SearchOptions)}, for every match. */
  public Dataset<Row> search(Query query) throws IOException {
    return search(query, SearchOptions.defaults());
  }

  /**
   * Returns what {@link Corpus#scan(Query, SearchOptions)} returns for all that has been appended.
   * Each shard is searched by a task of its own.
   *
   * @throws IndexException if there is no index, or its manifest is damaged or of a later format
   * @throws IllegalArgumentException if the options have a timeout, paths, a filter or a listener,
   *     or a remote shard is larger than the cache
   */
  public Dataset<Row> search(Query query, SearchOptions options) throws IOException {
    return search(query, options, spark.sparkContext().longAccumulator(TaskQuery.DROPPED));
  }

  /**
   * As {@link #search(Query, SearchOptions)}, and counts the matches that {@link
   * SearchOptions#withBaseline} drops in a registered accumulator, each time that the work is done.
   */
  public Dataset<Row> search(Query query, SearchOptions options, LongAccumulator dropped)
      throws IOException {
    ShardedIndexFolder folder = folder();
    JavaRDD<String> shards = distribute(committed(folder), folder);
    SearchTask task =
        new SearchTask(
            IndexAddress.of(spark, folder),
            TaskQuery.of(spark, query, options, dropped),
            cacheBytes,
            spark.sparkContext().longAccumulator(SearchTask.FETCHED));
    return MatchRows.arrange(
        spark.createDataFrame(shards.flatMap(task), MatchRows.SCHEMA),
        query,
        options,
        task.request());
  }

  private JavaRDD<String> distribute(List<Shard> shards, ShardedIndexFolder folder) {
    List<String> executors = folder.isLocal() ? List.of() : SparkExecutors.running();
    List<Tuple2<String, Seq<String>>> placed = new ArrayList<>();
    for (Shard shard : shards) {
      if (!folder.isLocal() && shard.bytes() > cacheBytes) {
        throw new IllegalArgumentException(
            "the shard %s has %s bytes, more than the cache's limit of %s"
                .formatted(folder.entry(shard.name()), shard.bytes(), cacheBytes));
      }
      placed.add(new Tuple2<>(shard.line(), seq(SparkExecutors.preferred(shard, executors))));
    }
    return spark
        .sparkContext()
        .makeRDD(seq(placed), ClassTag.<String>apply(String.class))
        .toJavaRDD();
  }

  private static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toVector();
  }

  /**
   * Returns the URI of each shard, oldest first. The command line and {@link
   * dev.nearfind.search.Searcher} can open a shard, or a local copy of it; nothing may change it.
   *
   * @throws IndexException if there is no index, or its manifest is damaged or of a later format
   */
  public List<String> shards() throws IOException {
    ShardedIndexFolder folder = folder();
    return committed(folder).stream().map(shard -> folder.entry(shard.name()).toString()).toList();
  }

  private ShardedIndexFolder folder() throws IOException {
    return new ShardedIndexFolder(location, spark.sessionState().newHadoopConf());
  }

  private static List<Shard> committed(ShardedIndexFolder folder) throws IOException {
    ShardManifest manifest = folder.latest();
    if (manifest.equals(ShardManifest.NONE)) {
      throw new IndexException(
          IndexException.Reason.MISSING, "there is no index at " + folder.location(), null);
    }
    return manifest.shards();
  }
}
