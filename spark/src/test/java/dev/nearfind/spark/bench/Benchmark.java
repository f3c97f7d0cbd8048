package dev.nearfind.spark.bench;

import dev.nearfind.Query;
import dev.nearfind.spark.bench.Contender.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Times the plain library, one executor and two, and prints Markdown. bench/spark runs it. */
public final class Benchmark {
  private static final double TEN_TERABYTES = 1e13;
  private static final int CLUSTER_CORES = 200;
  private static final String INDEX = "index";

  private final Map<String, Query> queries = new LinkedHashMap<>();
  private final Map<String, List<Double>> seconds = new LinkedHashMap<>();
  private final Map<String, Answer> answers = new LinkedHashMap<>();

  private Benchmark() {
    queries.put("`kmem_cache_alloc_bulk`", Query.of("kmem_cache_alloc_bulk"));
    queries.put("`synchronization`, k=2", Query.of("synchronization").withMaxErrors(2));
  }

  /** Takes the folder of the corpus, and an empty one to work in. */
  public static void main(String[] arguments) throws Exception {
    Documents documents = Documents.in(Path.of(arguments[0]).toRealPath());
    Path work = Path.of(arguments[1]);
    Path parquet = work.resolve("parquet");
    try (SparkSession spark = SparkSession.builder().master("local[2]").getOrCreate()) {
      documents.writeParquet(spark, parquet);
    }
    Benchmark benchmark = new Benchmark();
    benchmark.measure("the library", new PlainLibrary(documents, work.resolve("plain")));
    for (int executors = 1; executors <= 2; executors++) {
      try (SparkSession spark = cluster(executors, documents.bytes())) {
        Path index = work.resolve("shards-" + executors);
        benchmark.measure(executors + " executor(s)", new OnSpark(spark, parquet, index));
      }
    }
    benchmark.printTimes(documents);
    benchmark.printEstimate(documents.bytes(), size(work.resolve("shards-2")));
  }

  private static SparkSession cluster(int executors, long bytes) {
    return SparkSession.builder()
        .master("local-cluster[" + executors + ",1,2048]")
        .config("spark.executor.memory", "2g")
        .config("spark.cores.max", executors)
        .config("spark.scheduler.minRegisteredResourcesRatio", 1)
        // One task for each Parquet file, however many executors there are.
        .config("spark.sql.files.maxPartitionBytes", bytes)
        .config("spark.sql.files.openCostInBytes", bytes)
        // Whole files as rows: the default batch of 4,096 can be hundreds of megabytes.
        .config("spark.sql.parquet.columnarReaderBatchSize", 128)
        .getOrCreate();
  }

  private void measure(String name, Contender contender) throws Exception {
    System.err.println("Timing " + name);
    for (var query : queries.entrySet()) {
      time(
          "scan " + query.getKey(),
          2,
          () -> agreed(query.getKey(), contender.scan(query.getValue())));
    }
    time(
        INDEX,
        1,
        () -> {
          contender.index();
          return Answer.EMPTY;
        });
    for (var query : queries.entrySet()) {
      time(
          "search " + query.getKey(),
          3,
          () -> agreed(query.getKey(), contender.search(query.getValue())));
    }
  }

  private Answer agreed(String query, Answer answer) {
    Answer first = answers.computeIfAbsent(query, unused -> answer);
    if (!first.equals(answer)) {
      throw new IllegalStateException(query + " gave " + first + " and then " + answer);
    }
    return answer;
  }

  private void time(String job, int runs, Callable<Answer> work) throws Exception {
    double best = Double.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      answers.put(job, work.call());
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    seconds.computeIfAbsent(job, unused -> new ArrayList<>()).add(best);
  }

  private void printTimes(Documents documents) {
    print(
        "%,d files, %.2f GB; %s cores; Java %s. All answers agree.%n",
        documents.names().size(),
        documents.bytes() / 1e9,
        Runtime.getRuntime().availableProcessors(),
        Runtime.version().feature());
    print("| Job | Matches | Library, 1 thread | 1 executor | 2 executors | Overhead | Speed-up |");
    print("|---|--:|--:|--:|--:|--:|--:|");
    seconds.forEach(
        (job, times) ->
            print(
                "| %s | %s | %.3f s | %.2f s | %.2f s | %+.2f s | %.2f× |",
                job,
                job.equals(INDEX)
                    ? ""
                    : String.format(Locale.ROOT, "%,d", answers.get(job).matches()),
                times.get(0),
                times.get(1),
                times.get(2),
                times.get(1) - times.get(0),
                times.get(1) / times.get(2)));
  }

  private void printEstimate(long bytes, long indexBytes) {
    double scale = TEN_TERABYTES / bytes;
    print(
        "%n**An estimate for 10 TB, not a measurement.** That is %,.0f times this corpus.", scale);
    print(
        "The index is %.2f times the size of its text, and so would take %.1f TB.%n",
        (double) indexBytes / bytes, indexBytes * scale / 1e12);
    print("| Job | Time × cores × scale | Core-hours | On %s cores |", CLUSTER_CORES);
    print("|---|--:|--:|--:|");
    seconds.forEach(
        (job, times) -> {
          double coreSeconds = times.get(2) * 2 * scale;
          print(
              "| %s | %.2f s × 2 × %,.0f | %,.1f | %,.1f min |",
              job, times.get(2), scale, coreSeconds / 3600, coreSeconds / CLUSTER_CORES / 60);
        });
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
