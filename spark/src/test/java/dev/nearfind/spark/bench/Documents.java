package dev.nearfind.spark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The files of a folder in code point order, each taken for UTF-8, and their size. */
record Documents(String folder, List<String> names, long bytes) {
  /** Enough for two executors to share evenly. Each becomes a task, and a shard. */
  private static final int PARTITIONS = 12;

  static Documents in(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      List<Path> files =
          all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)).toList();
      return new Documents(
          folder.toString(),
          files.stream()
              .map(file -> folder.relativize(file).toString())
              .sorted(comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned))
              .toList(),
          files.stream().mapToLong(file -> file.toFile().length()).sum());
    }
  }

  static String read(String folder, String name) throws IOException {
    return new String(Files.readAllBytes(Path.of(folder, name)), UTF_8);
  }

  void writeParquet(SparkSession spark, Path target) {
    String from = folder;
    var rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(names, 1)
            .repartition(PARTITIONS)
            .map(name -> RowFactory.create(name, read(from, name)));
    spark
        .createDataFrame(rows, StructType.fromDDL("id string, text string"))
        .write()
        .parquet(target.toString());
  }
}
