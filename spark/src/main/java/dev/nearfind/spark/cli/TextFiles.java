package dev.nearfind.spark.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Lists text files and shares them out among tasks by size. Spark's own reader would pass over
 * every name that begins with {@code _} in silence, and make a partition of every few small files.
 */
final class TextFiles {
  /** What opening a file costs, as if it were so many bytes more. */
  private static final long OPEN_BYTES = 4 << 10;

  private record Found(String name, Path path, long bytes) {}

  private final Configuration hadoop;
  private final Warnings warnings;
  private final Set<Path> seen = new HashSet<>();
  private final List<Found> found = new ArrayList<>();

  private TextFiles(Configuration hadoop, Warnings warnings) {
    this.hadoop = hadoop;
    this.warnings = warnings;
  }

  /** Returns the name and the text of each file at or below the paths, which may be globs. */
  static Dataset<Row> read(
      SparkSession spark, List<String> paths, Charset encoding, Warnings warnings)
      throws IOException {
    TextFiles files = new TextFiles(spark.sessionState().newHadoopConf(), warnings);
    for (String path : paths) {
      files.add(path);
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    List<String[]> groups =
        files.groups(
            context.defaultParallelism(), spark.sessionState().conf().filesMaxPartitionBytes());
    var settings = context.broadcast(new SerializableConfiguration(files.hadoop));
    JavaRDD<Row> rows =
        context
            .parallelize(groups, Math.max(1, groups.size()))
            .flatMap(group -> List.of(group).iterator())
            .flatMap(new TextFileTask(settings, encoding.name(), warnings));
    return spark.createDataFrame(
        rows, new StructType().add("id", DataTypes.StringType).add("text", DataTypes.StringType));
  }

  private void add(String given) throws IOException {
    Path path = new Path(given);
    FileSystem files = path.getFileSystem(hadoop);
    if (files.exists(path)) {
      walk(files, files.getFileStatus(path), path.toString());
      return;
    }
    FileStatus[] matches = files.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new FileNotFoundException(given + ": no such file or folder");
    }
    for (FileStatus match : matches) {
      walk(files, match, match.getPath().toString());
    }
  }

  private void walk(FileSystem files, FileStatus status, String name) throws IOException {
    if (!seen.add(status.getPath())) {
      return;
    }
    if (!status.isDirectory()) {
      found.add(new Found(name, status.getPath(), status.getLen() + OPEN_BYTES));
      return;
    }
    String prefix = name.isEmpty() || name.equals(".") ? "" : name.replaceFirst("/?$", "/");
    for (FileStatus child : files.listStatus(status.getPath())) {
      String last = child.getPath().getName();
      if (last.startsWith(".")) {
        warnings.add(prefix + last, "hidden, so skipped");
      } else if (isLink(child.getPath())) {
        warnings.add(prefix + last, "a symbolic link, so skipped");
      } else {
        walk(files, child, prefix + last);
      }
    }
  }

  private static boolean isLink(Path path) {
    return "file".equals(path.toUri().getScheme())
        && Files.isSymbolicLink(java.nio.file.Path.of(path.toUri().getPath()));
  }

  private List<String[]> groups(int cores, long maxBytes) {
    long share = Math.min(maxBytes, found.stream().mapToLong(Found::bytes).sum() / cores);
    List<String[]> groups = new ArrayList<>();
    for (int next = 0; next < found.size(); ) {
      List<String> group = new ArrayList<>();
      for (long bytes = 0; bytes <= share && next < found.size(); next++) {
        group.add(TextFileTask.describe(found.get(next).name(), found.get(next).path()));
        bytes += found.get(next).bytes();
      }
      groups.add(group.toArray(String[]::new));
    }
    return groups;
  }
}
