package dev.nearfind.spark;

import org.apache.spark.sql.SparkSession;

/** The one session that the tests of a JVM share. A task may fail once. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    return SparkSession.builder()
        .master("local[2,2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 3)
        .config("spark.sql.adaptive.coalescePartitions.enabled", false)
        .config("spark.hadoop.fs.remote.impl", RemoteFileSystem.class.getName())
        .getOrCreate();
  }
}
