package dev.nearfind.spark.bench;

import dev.nearfind.Query;
import dev.nearfind.spark.Corpus;
import dev.nearfind.spark.ShardedIndex;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The Spark module, on rows from Parquet. */
record OnSpark(SparkSession spark, Path parquet, Path folder) implements Contender {
  private Corpus corpus() {
    return Corpus.of(spark.read().parquet(parquet.toString()), "id", "text");
  }

  @Override
  public Answer scan(Query query) {
    return digest(corpus().scan(query));
  }

  @Override
  public void index() throws IOException {
    ShardedIndex.at(spark, folder.toString()).append(corpus());
  }

  @Override
  public Answer search(Query query) throws IOException {
    return digest(ShardedIndex.at(spark, folder.toString()).search(query));
  }

  private static Answer digest(Dataset<Row> matches) {
    Answer answer = Answer.EMPTY;
    for (Row row : matches.collectAsList()) {
      answer =
          answer.plus(
              row.getAs("doc"),
              row.getAs("pattern"),
              row.<Long>getAs("start"),
              row.<Integer>getAs("errors"),
              row.getAs("text"));
    }
    return answer;
  }
}
