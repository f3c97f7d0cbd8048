package dev.nearfind.spark.cli;

import dev.nearfind.Query;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.spark.Corpus;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** The {@code scan} command, which searches files with no index. */
final class ScanCommand implements SparkCommand {
  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(PROGRAM, "scan", "search files with no index")
        .usage("--format NAME [options] PATTERN PATH...")
        .description("Searches files and folders. With -e, -f or --list there is no PATTERN.\n")
        .section("Matching", QueryArguments.options())
        .section("Input", InputFlags.OPTIONS)
        .section("Output", OutputFlags.OPTIONS)
        .section("Other options", UnreadFiles.OPTIONS);
  }

  @Override
  public int run(ParsedArguments arguments, DriverConsole console) throws IOException {
    List<String> paths = PatternFlags.pathOperands(arguments);
    InputFlags input = new InputFlags(arguments);
    OutputFlags output = new OutputFlags(arguments);
    SparkSession spark = SparkSession.builder().getOrCreate();
    Query query = QueryArguments.read(arguments, spark, console);
    FileWarningAccumulator warnings = FileWarningAccumulator.of(spark);
    Corpus corpus = input.corpus(spark, paths, warnings);
    int status = output.run(corpus::scan, query, spark, console);
    warnings.report(console);
    warnings.unread().report(arguments, console);
    return status;
  }
}
