package dev.nearfind.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import scala.jdk.javaapi.CollectionConverters;

/** Adds up, for each executor, what tasks count while it is open. */
final class Counters extends SparkListener implements AutoCloseable {
  private final SparkSession spark;
  private final Map<String, Map<String, Long>> counts = new HashMap<>();

  private Counters(SparkSession spark) {
    this.spark = spark;
  }

  static Counters open(SparkSession spark) throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    Counters counters = new Counters(spark);
    spark.sparkContext().addSparkListener(counters);
    return counters;
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    for (AccumulableInfo counter : CollectionConverters.asJava(end.taskInfo().accumulables())) {
      if (counter.name().isDefined() && counter.update().get() instanceof Long count) {
        counts
            .computeIfAbsent(counter.name().get(), name -> new HashMap<>())
            .merge(end.taskInfo().executorId(), count, Long::sum);
      }
    }
  }

  Map<String, Long> byExecutor(String name) throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    synchronized (this) {
      return Map.copyOf(counts.getOrDefault(name, Map.of()));
    }
  }

  long total(String name) throws TimeoutException {
    return byExecutor(name).values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public void close() {
    spark.sparkContext().removeSparkListener(this);
  }
}
