package dev.nearfind.spark.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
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
 * Lists text files and shares them out among tasks by size. Spark's own reader would silently skip
 * every name that begins with {@code _}, and make a partition of every few small files.
 */
final class TextFileLister {
  /** The cost of opening a file, counted as extra bytes when the files are shared out. */
  private static final long OPEN_COST_BYTES = 4 << 10;

  /** A file as {@link TextFileTask} takes it, and the cost of reading it. */
  private record ListedFile(String description, long bytes) {}

  private final Configuration hadoop;
  private final FileWarningAccumulator warnings;
  private final Set<Path> seen = new HashSet<>();
  private final Set<java.nio.file.Path> seenUndecodable = new HashSet<>();
  private final List<ListedFile> found = new ArrayList<>();

  private TextFileLister(Configuration hadoop, FileWarningAccumulator warnings) {
    this.hadoop = hadoop;
    this.warnings = warnings;
  }

  /** Returns the name and the text of each file at or below the paths, which may be globs. */
  static Dataset<Row> read(
      SparkSession spark, List<String> paths, Charset encoding, FileWarningAccumulator warnings)
      throws IOException {
    TextFileLister files = new TextFileLister(spark.sessionState().newHadoopConf(), warnings);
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
    List<UndecodableFiles.Found> undecodable = UndecodableFiles.below(given, hadoop);
    for (UndecodableFiles.Found file : undecodable) {
      if (seenUndecodable.add(file.file())) {
        String description = TextFileTask.describeLocal(file.name(), file.file());
        found.add(new ListedFile(description, Files.size(file.file()) + OPEN_COST_BYTES));
      }
    }
    if (files.exists(path)) {
      walk(files, files.getFileStatus(path), path.toString());
      return;
    }
    FileStatus[] matches = Objects.requireNonNullElse(files.globStatus(path), new FileStatus[0]);
    if (matches.length == 0 && undecodable.isEmpty()) {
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
      found.add(
          new ListedFile(
              TextFileTask.describe(name, status.getPath()), status.getLen() + OPEN_COST_BYTES));
      return;
    }
    for (FileStatus child : files.listStatus(status.getPath())) {
      String last = child.getPath().getName();
      if (last.startsWith(".")) {
        warnings.add(childName(name, last), "hidden, so skipped");
      } else if (isLink(child.getPath())) {
        warnings.add(childName(name, last), "a symbolic link, so skipped");
      } else {
        walk(files, child, childName(name, last));
      }
    }
  }

  /** Returns the name of a document in a folder. The current folder adds nothing to it. */
  static String childName(String folder, String last) {
    return (folder.isEmpty() || folder.equals(".") ? "" : folder.replaceFirst("/?$", "/")) + last;
  }

  private static boolean isLink(Path path) {
    return "file".equals(path.toUri().getScheme())
        && Files.isSymbolicLink(java.nio.file.Path.of(path.toUri().getPath()));
  }

  private List<String[]> groups(int cores, long maxBytes) {
    long share = Math.min(maxBytes, found.stream().mapToLong(ListedFile::bytes).sum() / cores);
    List<String[]> groups = new ArrayList<>();
    for (int next = 0; next < found.size(); ) {
      List<String> group = new ArrayList<>();
      for (long bytes = 0; bytes <= share && next < found.size(); next++) {
        group.add(found.get(next).description());
        bytes += found.get(next).bytes();
      }
      groups.add(group.toArray(String[]::new));
    }
    return groups;
  }
}
