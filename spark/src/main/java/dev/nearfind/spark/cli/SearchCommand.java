package dev.nearfind.spark.cli;

import dev.nearfind.Query;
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

@Command(name = "search", description = "Search a sharded index.", sortOptions = false)
final class SearchCommand implements Callable<Integer> {
  @Option(names = "--index", required = true, paramLabel = "DIR", description = "The index.")
  String location = "";

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "The disk that each executor may fill with remote shards (20g).")
  @Nullable Long cacheBytes;

  @Mixin QueryOptions matching = new QueryOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Parameters(paramLabel = "PATTERN", description = "The pattern, unless there is -e or -f.")
  List<String> operands = new ArrayList<>();

  private final Console console;

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Query query = matching.query(spark, operands, console);
    if (!operands.isEmpty()) {
      throw new IllegalArgumentException(
          "a sharded index is searched whole, so '"
              + operands.getFirst()
              + "' is one word too many");
    }
    ShardedIndex index = ShardedIndex.at(spark, location);
    index = cacheBytes == null ? index : index.withCacheBytes(cacheBytes);
    return output.write(index.search(query, output.searchOptions()), console);
  }
}
