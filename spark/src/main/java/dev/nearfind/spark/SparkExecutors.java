package dev.nearfind.spark;

import static java.util.Comparator.comparingLong;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Finds the running executors, and their folders and cores. Only this class uses Spark's internals.
 */
final class SparkExecutors {
  private SparkExecutors() {}

  /** Returns a folder that is this executor's alone, and that Spark deletes when it is done. */
  static Path folder(String name) throws IOException {
    Path disk = SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].toPath();
    return Files.createDirectories(disk.resolve("nearfind-" + name));
  }

  /** Returns how many tasks may share this executor's heap. */
  static int taskSlots() {
    int cores =
        SparkEnv.get()
            .conf()
            .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    return Math.max(1, cores / Math.max(1, TaskContext.get().cpus()));
  }

  /** Returns the running executors, as the scheduler names the places that a task may prefer. */
  static List<String> running() {
    var known = SparkEnv.get().blockManager().master().getMemoryStatus().keySet();
    return CollectionConverters.asJava(known).stream()
        .filter(executor -> !executor.isDriver())
        .map(executor -> "executor_" + executor.host() + "_" + executor.executorId())
        .toList();
  }

  /**
   * Returns the executor that should search a shard, if there are any. This is rendezvous hashing:
   * a shard returns to the executor that has it cached, even as others come and go.
   */
  static List<String> preferred(Shard shard, List<String> executors) {
    return executors.stream()
        .max(comparingLong(one -> new SplittableRandom(Objects.hash(shard.name(), one)).nextLong()))
        .stream()
        .toList();
  }
}
