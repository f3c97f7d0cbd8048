package dev.nearfind.spark;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The application that {@link SubmitIT} runs on two executors. It prints what it observes. */
public final class ClusterDriver {
  private ClusterDriver() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    Query query = Query.of("marble", "copper").withMaxErrors(2);
    Sample sample = Sample.random(6, 200);
    Path local = sample.indexLocally(folder.resolve("local"));
    List<String> expected = Sample.search(local, query, SearchOptions.defaults());
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      long processes =
          JavaSparkContext.fromSparkContext(spark.sparkContext())
              .parallelize(List.of(1, 2, 3, 4), 4)
              .map(unused -> ProcessHandle.current().pid())
              .collect()
              .stream()
              .filter(pid -> pid != ProcessHandle.current().pid())
              .distinct()
              .count();
      System.out.println("other processes: " + processes);
      try (Counters counters = Counters.open(spark)) {
        List<String> found = Sample.collect(sample.corpus(spark, 8).scan(query));
        System.out.println("scan agrees: " + (!found.isEmpty() && found.equals(expected)));
        System.out.println("compiled: " + new TreeMap<>(counters.byExecutor(TaskQuery.COMPILED)));
      }
      ShardedIndex index = ShardedIndex.at(spark, "remote://" + folder.resolve("flaky"));
      index.append(sample.corpus(spark, 4));
      System.out.println("a task failed: " + Files.exists(folder.resolve(RemoteFileSystem.FAILED)));
      try (Counters counters = Counters.open(spark)) {
        for (int i = 0; i < 2; i++) {
          System.out.println(
              "search agrees: " + Sample.collect(index.search(query)).equals(expected));
        }
        System.out.println("fetched: " + counters.total(SearchTask.FETCHED));
      }
    }
  }
}
