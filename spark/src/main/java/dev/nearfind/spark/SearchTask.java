package dev.nearfind.spark;

import dev.nearfind.IndexException;
import dev.nearfind.Results;
import dev.nearfind.index.IndexStatus;
import dev.nearfind.search.Searcher;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.apache.hadoop.fs.FileStatus;
import org.apache.lucene.util.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Searches the shard that a line of the manifest names. A remote shard is first copied to the
 * executor's cache.
 */
record SearchTask(IndexAddress address, TaskQuery request, long cacheBytes, LongAccumulator fetched)
    implements FlatMapFunction<String, Row> {

  /** The counter that Spark shows with the stage. */
  static final String FETCHED = "nearfind: shards fetched";

  @Override
  public Iterator<Row> call(String line) throws IOException {
    Shard shard = Shard.parse(line);
    ShardedIndexFolder folder = address.open();
    TaskContext task = TaskContext.get();
    OpenResources resources = new OpenResources();
    task.addTaskCompletionListener(resources);
    Path index;
    if (folder.isLocal()) {
      index = ShardedIndexFolder.local(folder.entry(shard.name()));
    } else {
      ShardCache cache = new ShardCache(SparkExecutors.folder("cache"), cacheBytes);
      ShardCache.Fetcher fetch = copy -> fetch(folder, shard, copy);
      index = resources.add(cache.lease(shard, fetch, task::killTaskIfInterrupted)).index();
    }
    Searcher searcher = resources.add(Searcher.open(index));
    Results results = searcher.search(request.finder(), request.options());
    resources.add(results::close);
    return resources.closingAfter(new HitRowIterator(results, request.dropped()));
  }

  private void fetch(ShardedIndexFolder folder, Shard shard, Path copy) throws IOException {
    try {
      for (FileStatus file : folder.files().listStatus(folder.entry(shard.name()))) {
        String name = file.getPath().getName();
        // Hadoop's tools leave a hidden .crc file beside each file that they copy.
        if (!name.startsWith(".")) {
          try (InputStream in = folder.files().open(file.getPath())) {
            Files.copy(in, copy.resolve(name));
          }
        }
      }
      try (IndexStatus status = IndexStatus.open(copy)) {
        status.check();
      }
    } catch (FileNotFoundException | IndexException e) {
      if (e instanceof IndexException refusal
          && refusal.reason() == IndexException.Reason.UNSUPPORTED_VERSION) {
        throw e;
      }
      IndexException damaged = folder.damaged(shard.name(), "is missing or damaged");
      damaged.addSuppressed(e);
      throw damaged;
    }
    fetched.add(1);
  }

  /**
   * The resources of one shard's search. They are closed after its last hit, or when the task ends.
   * Closing early means that a task never waits for room in the cache while it holds a lease.
   */
  private static final class OpenResources implements TaskCompletionListener {
    private final Deque<Closeable> newestFirst = new ArrayDeque<>();

    <T extends Closeable> T add(T resource) {
      newestFirst.push(resource);
      return resource;
    }

    Iterator<Row> closingAfter(Iterator<Row> rows) {
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          boolean more = rows.hasNext();
          if (!more) {
            close();
          }
          return more;
        }

        @Override
        public Row next() {
          return rows.next();
        }
      };
    }

    @Override
    public void onTaskCompletion(TaskContext task) {
      close();
    }

    private void close() {
      try {
        IOUtils.close(newestFirst);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        newestFirst.clear();
      }
    }
  }
}
