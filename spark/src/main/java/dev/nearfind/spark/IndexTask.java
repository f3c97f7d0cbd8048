package dev.nearfind.spark;

import dev.nearfind.index.Indexer;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;

/**
 * Writes the rows of a partition as shards, and returns their lines for the manifest. A shard is
 * built on the executor's disk and then copied, under a name that no other attempt has.
 */
record IndexTask(IndexAddress address, String append, CorpusColumns columns, long shardBytes)
    implements FlatMapFunction<Iterator<Row>, String> {

  /** What a document costs in a shard and in the indexer's memory, beyond its id and text. */
  private static final int ROW_BYTES = 64;

  @Override
  public Iterator<String> call(Iterator<Row> rows) throws IOException {
    TaskContext task = TaskContext.get();
    ShardedIndexFolder folder = address.open();
    List<String> lines = new ArrayList<>();
    while (rows.hasNext()) {
      String name =
          append + "-" + task.partitionId() + "-" + task.taskAttemptId() + "-" + lines.size();
      Path scratch = Files.createTempDirectory(SparkExecutors.folder("build"), "shard");
      try {
        Path index = scratch.resolve("index");
        Path ids = scratch.resolve("ids");
        long documents = build(rows, index, ids);
        // If a speculative copy of this task has already finished, upload nothing.
        task.killTaskIfInterrupted();
        upload(ids, folder, name + ShardedIndexFolder.IDS);
        lines.add(new Shard(name, documents, uploadIndex(index, folder, name)).line());
      } finally {
        IOUtils.rm(scratch);
      }
    }
    return lines.iterator();
  }

  private long build(Iterator<Row> rows, Path index, Path idFile) throws IOException {
    // An indexer holds about four times its uncommitted text, and counts on having the heap to
    // itself. Committing in between keeps all tasks together to a third of it.
    long commitBytes = Runtime.getRuntime().maxMemory() / 12 / SparkExecutors.taskSlots();
    long documents = 0;
    try (Indexer indexer = Indexer.open(index);
        var ids = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(idFile)))) {
      for (long bytes = 0, committed = 0; bytes < shardBytes && rows.hasNext(); documents++) {
        Row row = rows.next();
        String id = columns.id(row);
        String text = columns.text(row);
        indexer.put(id, text);
        ids.writeUTF(id);
        bytes += ROW_BYTES + utf8Length(id) + utf8Length(text);
        if (bytes - committed > commitBytes) {
          indexer.commit();
          committed = bytes;
        }
      }
      indexer.commit();
    }
    return documents;
  }

  private static long utf8Length(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
      }
    }
    return bytes;
  }

  private static long uploadIndex(Path index, ShardedIndexFolder folder, String name)
      throws IOException {
    Files.deleteIfExists(index.resolve(IndexWriter.WRITE_LOCK_NAME));
    long bytes = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(index)) {
      for (Path file : files) {
        upload(file, folder, name + "/" + file.getFileName());
        bytes += Files.size(file);
      }
    }
    return bytes;
  }

  private static void upload(Path file, ShardedIndexFolder folder, String entry)
      throws IOException {
    try (var out = folder.files().create(folder.entry(entry))) {
      Files.copy(file, out);
      // Sync now, so that after a power cut no manifest names a shard that was lost.
      if (out.hasCapability("hsync")) {
        out.hsync();
      }
    }
  }
}
