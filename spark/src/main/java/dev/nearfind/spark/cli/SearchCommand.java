package dev.nearfind.spark.cli;

import dev.nearfind.Query;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.spark.ShardedIndex;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** The {@code search} command, which searches a sharded index. */
final class SearchCommand implements SparkCommand {
  private static final Option CACHE_SIZE =
      Option.valued(
          "--cache-size", "SIZE", "each executor's disk for remote shards\n(default: 20g)");

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(PROGRAM, "search", "search a sharded index")
        .usage("--index DIR [options] PATTERN")
        .description("Searches a sharded index. With -e, -f or --list there is no PATTERN.\n")
        .section("The index", List.of(IndexCommand.INDEX, CACHE_SIZE))
        .section("Matching", QueryArguments.options())
        .section("Output", OutputFlags.OPTIONS)
        .section("Other options", UnreadFiles.OPTIONS);
  }

  @Override
  public int run(ParsedArguments arguments, DriverConsole console) throws IOException {
    String location = IndexCommand.location(arguments);
    List<String> paths = PatternFlags.pathOperands(arguments);
    if (!paths.isEmpty()) {
      throw new UsageException(
          "a sharded index is searched whole, so '" + paths.getFirst() + "' is one word too many");
    }
    Optional<Long> cacheBytes = ByteSizes.of(arguments, CACHE_SIZE);
    OutputFlags output = new OutputFlags(arguments);
    SparkSession spark = SparkSession.builder().getOrCreate();
    Query query = QueryArguments.read(arguments, spark, console);
    ShardedIndex index = ShardedIndex.at(spark, location);
    index = cacheBytes.map(index::withCacheBytes).orElse(index);
    int status = output.run(index::search, query, spark, console);
    UnreadFiles.loadFrom(location, spark).report(arguments, console);
    return status;
  }
}
