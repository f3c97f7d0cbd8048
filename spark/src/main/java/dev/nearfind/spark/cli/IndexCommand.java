package dev.nearfind.spark.cli;

import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.spark.ShardedIndex;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** The {@code index} command, which appends files to a sharded index. */
final class IndexCommand implements SparkCommand {
  static final Option INDEX = Option.valued("--index", "DIR", "the sharded index; required");

  private static final Option SHARD_SIZE =
      Option.valued("--shard-size", "SIZE", "the most text in a shard (default: 1g)");

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(PROGRAM, "index", "add files to a sharded index")
        .usage("--index DIR --format NAME [options] PATH...")
        .description("Adds files and folders to a sharded index, and creates it if need be.\n")
        .section("The index", List.of(INDEX, SHARD_SIZE))
        .section("Input", InputFlags.OPTIONS)
        .section("Other options", UnreadFiles.OPTIONS);
  }

  static String location(ParsedArguments arguments) {
    return arguments.value(INDEX).orElseThrow(() -> new UsageException("--index DIR is needed"));
  }

  @Override
  public int run(ParsedArguments arguments, DriverConsole console) throws IOException {
    String location = location(arguments);
    Optional<Long> shardBytes = ByteSizes.of(arguments, SHARD_SIZE);
    InputFlags input = new InputFlags(arguments);
    SparkSession spark = SparkSession.builder().getOrCreate();
    ShardedIndex index = ShardedIndex.at(spark, location);
    index = shardBytes.map(index::withShardBytes).orElse(index);
    FileWarningAccumulator warnings = FileWarningAccumulator.of(spark);
    long added = index.append(input.corpus(spark, arguments.operands(), warnings));
    UnreadFiles unread = warnings.unread();
    unread.saveIn(location, spark);
    warnings.report(console);
    unread.report(arguments, console);
    console.printMessage(
        "added " + added + (added == 1 ? " document to " : " documents to ") + location);
    return 0;
  }
}
