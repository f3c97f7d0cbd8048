package dev.nearfind.spark.cli;

import dev.nearfind.SearchOptions;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how many matches are wanted, and where. */
final class OutputOptions {
  private enum Format {
    JSONL,
    PARQUET
  }

  @Option(
      names = {"-m", "--max-lines", "--max-count"},
      paramLabel = "N",
      description = "At most N matching lines a document.")
  @Nullable Long maxLines;

  @Option(names = "--limit", paramLabel = "N", description = "At most N matches in all.")
  @Nullable Long limit;

  @Option(names = "--best", paramLabel = "N", description = "The N matches with the fewest errors.")
  @Nullable Integer best;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Write to this new folder, not to standard output.")
  @Nullable String folder;

  @Option(
      names = "--output-format",
      paramLabel = "NAME",
      description = "jsonl (the default), or with --output parquet.")
  String format = "jsonl";

  @Option(names = "--json", description = "Accepted, and changes nothing.")
  boolean json;

  SearchOptions searchOptions() {
    SearchOptions options = SearchOptions.defaults();
    options = maxLines == null ? options : options.withMaxLinesPerDocument(maxLines);
    options = limit == null ? options : options.withLimit(limit);
    return best == null ? options : options.withBest(best);
  }

  /** Returns the exit status. An empty folder is a success, or the cluster would run it again. */
  int write(Dataset<Row> matches, Console console) throws IOException {
    boolean parquet =
        QueryOptions.choice("--output-format", Format.values(), format) == Format.PARQUET;
    if (folder != null) {
      matches.write().format(parquet ? "parquet" : "json").save(folder);
      return 0;
    }
    if (parquet) {
      throw new IllegalArgumentException("--output-format parquet needs --output");
    }
    return console.print(matches.toJSON().toLocalIterator()) ? 0 : 1;
  }
}
