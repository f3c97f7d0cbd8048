package dev.nearfind.spark.cli;

import dev.nearfind.Query;
import dev.nearfind.spark.Corpus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "scan", description = "Search files with no index.", sortOptions = false)
final class ScanCommand implements Callable<Integer> {
  @Mixin QueryOptions matching = new QueryOptions();
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Parameters(
      paramLabel = "[PATTERN] PATH",
      description = "The pattern, unless there is -e or -f, and then files and folders.")
  List<String> operands = new ArrayList<>();

  private final Console console;

  ScanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Query query = matching.query(spark, operands, console);
    Warnings warnings = Warnings.of(spark);
    Corpus corpus = input.corpus(spark, operands, warnings);
    int status = output.write(corpus.scan(query, output.searchOptions()), console);
    warnings.report(console);
    return status;
  }
}
