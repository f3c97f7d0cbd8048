package dev.nearfind.spark.cli;

import dev.nearfind.spark.ShardedIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "index", description = "Add files to a sharded index.", sortOptions = false)
final class IndexCommand implements Callable<Integer> {
  @Option(names = "--index", required = true, paramLabel = "DIR", description = "The index.")
  String location = "";

  @Option(
      names = "--shard-size",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "The most text in a shard (1g).")
  @Nullable Long shardBytes;

  @Mixin InputOptions input = new InputOptions();

  @Parameters(paramLabel = "PATH", description = "Files and folders.")
  List<String> paths = new ArrayList<>();

  private final Console console;

  IndexCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    ShardedIndex index = ShardedIndex.at(spark, location);
    index = shardBytes == null ? index : index.withShardBytes(shardBytes);
    Warnings warnings = Warnings.of(spark);
    long added = index.append(input.corpus(spark, paths, warnings));
    warnings.report(console);
    console.say("added " + added + (added == 1 ? " document to " : " documents to ") + location);
    return 0;
  }
}
