package dev.nearfind.spark;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * One addition to an index, on the driver. Tasks write shards, and Spark reports one attempt for
 * each partition. A new manifest then names the shards of those attempts, and the rest is deleted.
 */
final class AppendJob {
  /** The shards of an append that has not committed after this long count as abandoned. */
  private static final Duration MAX_APPEND_DURATION = Duration.ofDays(7);

  /** An entry begins with the name of its append: the second at which that began, and a nonce. */
  private static final Pattern ENTRY_NAME = Pattern.compile("((\\d{1,12})_[0-9a-f]{12})-.+");

  private static final int MAX_ID_TASKS = 1_000;

  private final JavaSparkContext spark;
  private final ShardedIndexFolder folder;
  private final IndexAddress address;
  private final String name =
      Instant.now().getEpochSecond() + "_" + UUID.randomUUID().toString().substring(24);

  /** Whether a commit failed midway. Its manifest may still appear, so its shards must stay. */
  private boolean committing;

  AppendJob(SparkSession session, ShardedIndexFolder folder) {
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.folder = folder;
    address = IndexAddress.of(session, folder);
  }

  /** Returns the number of documents that it added. */
  long run(Corpus corpus, long shardBytes) throws IOException {
    var unused = folder.latest(); // Refuses a foreign folder before anything is written to it.
    try {
      IndexTask task = new IndexTask(address, name, corpus.columns(), shardBytes);
      List<Shard> added =
          corpus.rows().javaRDD().mapPartitions(task).collect().stream().map(Shard::parse).toList();
      commit(added);
      return added.stream().mapToLong(Shard::documents).sum();
    } finally {
      deleteLeftovers();
    }
  }

  /** Writes the next manifest. If another append takes that generation first, it tries the next. */
  private void commit(List<Shard> added) throws IOException {
    boolean committed = false;
    while (!committed) {
      ShardManifest next = folder.latest().plus(added);
      refuseRepeatedIds(next.shards());
      Set<String> entries = new HashSet<>(folder.entries());
      for (Shard shard : added) {
        if (!entries.contains(shard.name())) {
          throw new IOException(
              "the driver cannot see the new shard "
                  + folder.entry(shard.name())
                  + "; it must share that file system with the executors");
        }
      }
      committing = true;
      committed = folder.commit(next, name + "-manifest");
      committing = false;
    }
  }

  private void refuseRepeatedIds(List<Shard> shards) {
    IndexAddress index = address;
    List<String> lines = shards.stream().map(Shard::line).toList();
    List<String> repeated =
        spark
            .parallelize(lines, Math.clamp(lines.size(), 1, MAX_ID_TASKS))
            .flatMap(line -> ids(index.open(), Shard.parse(line)))
            .mapToPair(id -> new Tuple2<>(id, false))
            .reduceByKey((first, second) -> true)
            .filter(Tuple2::_2)
            .keys()
            .takeOrdered(1);
    if (!repeated.isEmpty()) {
      throw new InvalidCorpusException(
          "the id "
              + CorpusColumns.quote(repeated.getFirst())
              + " is repeated in the corpus or is in the index already; nothing was added");
    }
  }

  private static Iterator<String> ids(ShardedIndexFolder folder, Shard shard) throws IOException {
    String entry = shard.name() + ShardedIndexFolder.IDS;
    List<String> ids = new ArrayList<>();
    try (var in =
        new DataInputStream(new BufferedInputStream(folder.files().open(folder.entry(entry))))) {
      while (ids.size() < shard.documents()) {
        ids.add(in.readUTF());
      }
    } catch (FileNotFoundException | EOFException e) {
      throw folder.damaged(entry, "is missing or cut short");
    }
    return ids.iterator();
  }

  /** Deletes what no manifest names, unless an append that may still commit has written it. */
  private void deleteLeftovers() {
    try {
      // Entries are listed before the manifest is read, so a commit in between keeps its shards.
      List<String> entries = folder.entries();
      Set<String> referenced = new HashSet<>();
      Set<String> finished = new HashSet<>(committing ? List.of() : List.of(name));
      for (Shard shard : folder.latest().shards()) {
        Stream.of("", ShardedIndexFolder.IDS)
            .forEach(suffix -> referenced.add(shard.name() + suffix));
        finished.add(shard.name().substring(0, shard.name().indexOf('-')));
      }
      long abandonedBefore = Instant.now().minus(MAX_APPEND_DURATION).getEpochSecond();
      for (String entry : entries) {
        Matcher parts = ENTRY_NAME.matcher(entry);
        if (!referenced.contains(entry)
            && parts.matches()
            && (finished.contains(parts.group(1))
                || Long.parseLong(parts.group(2)) < abandonedBefore)) {
          folder.files().delete(folder.entry(entry), /* recursive= */ true);
        }
      }
    } catch (IOException e) {
      // Ignored, so as not to hide the outcome of the append. No search sees the leftovers, and the
      // next append tries again.
    }
  }
}
