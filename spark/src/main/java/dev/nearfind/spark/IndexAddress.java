package dev.nearfind.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** What a task needs to reach an index: where it is, and the session's Hadoop settings. */
record IndexAddress(String location, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  static IndexAddress of(SparkSession spark, ShardedIndexFolder folder) {
    var settings = new SerializableConfiguration(spark.sessionState().newHadoopConf());
    return new IndexAddress(
        folder.location(),
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(settings));
  }

  ShardedIndexFolder open() throws IOException {
    return new ShardedIndexFolder(location, hadoop.value().value());
  }
}
