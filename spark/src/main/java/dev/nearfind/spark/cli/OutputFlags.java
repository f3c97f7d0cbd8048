package dev.nearfind.spark.cli;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.frontend.query.BaselineFlags;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/** The options that say how many matches are wanted, and where they are written. */
final class OutputFlags {
  private enum Format {
    JSONL,
    PARQUET
  }

  private static final Option MAX_LINES =
      Option.valued("-m --max-lines --max-count", "N", "at most N matching lines of each document");
  private static final Option LIMIT = Option.valued("--limit", "N", "at most N matches in all");
  private static final Option BEST =
      Option.valued("--best", "N", "the N matches with the fewest errors");
  private static final Option AROUND =
      Option.valued("--around", "N", "add N characters before and after each match");
  private static final Option OUTPUT =
      Option.valued("--output", "DIR", "write to this new folder, not standard output");
  private static final Option FORMAT =
      Option.valued("--output-format", "NAME", "jsonl (default), or with --output parquet");
  private static final Option JSON = Option.flag("--json", "accepted, and changes nothing");

  private static final Option TALLY = Option.flag("--tally", "matches of each pattern, zeros too");
  private static final Option TALLY_BY_ID =
      Option.flag("--tally-by-id", "the same for each id; a place counts once");

  static final List<Option> OPTIONS =
      List.of(
          BaselineFlags.BASELINE,
          MAX_LINES,
          LIMIT,
          BEST,
          AROUND,
          BaselineFlags.FINGERPRINT,
          TALLY,
          TALLY_BY_ID,
          OUTPUT,
          FORMAT,
          JSON);

  /** Sets up a scan, or a search of an index. */
  interface Search {
    Dataset<Row> matches(Query query, SearchOptions options, LongAccumulator dropped)
        throws IOException;
  }

  private final ParsedArguments arguments;
  private final Optional<String> folder;
  private final Format format;
  private final SearchOptions searchOptions;

  OutputFlags(ParsedArguments arguments) {
    this.arguments = arguments;
    for (Option tally : List.of(TALLY, TALLY_BY_ID)) {
      arguments.refuseTogether(tally, List.of(AROUND, BaselineFlags.FINGERPRINT));
    }
    folder = arguments.value(OUTPUT);
    format = arguments.choice(FORMAT, Format.values(), Format.JSONL);
    if (format == Format.PARQUET && folder.isEmpty()) {
      throw new UsageException("--output-format parquet needs --output");
    }
    long maxLines = arguments.number(MAX_LINES, 0, Long.MAX_VALUE, -1);
    long limit = arguments.number(LIMIT, 0, Long.MAX_VALUE, -1);
    int best = (int) arguments.number(BEST, 0, Integer.MAX_VALUE, -1);
    int around = (int) arguments.number(AROUND, 0, Query.MAX_PATTERN_LENGTH, -1);
    SearchOptions options = SearchOptions.defaults();
    options = maxLines < 0 ? options : options.withMaxLinesPerDocument(maxLines);
    options = limit < 0 ? options : options.withLimit(limit);
    options = best < 0 ? options : options.withBest(best);
    options = arguments.has(BaselineFlags.FINGERPRINT) ? options.withFingerprints() : options;
    searchOptions = around < 0 ? options : options.withAround(around);
  }

  /** Runs a search, writes what it finds, and returns the exit status. */
  int run(Search search, Query query, SparkSession spark, DriverConsole console)
      throws IOException {
    SearchOptions options =
        BaselineFlags.read(arguments, new QueryArguments(spark, console), searchOptions);
    LongAccumulator dropped = spark.sparkContext().longAccumulator();
    Dataset<Row> rows = search.matches(query, options, dropped);
    int status;
    if (arguments.has(TALLY) || arguments.has(TALLY_BY_ID)) {
      Dataset<Row> tally = TallyTable.of(rows, query, options, arguments.has(TALLY_BY_ID));
      status = write(tally, console);
      status = folder.isEmpty() && tally.where("count > 0").isEmpty() ? 1 : status;
    } else {
      status = write(rows, console);
    }
    if (arguments.has(BaselineFlags.BASELINE)) {
      console.printMessage(BaselineFlags.describeDropped(dropped.sum(), options));
    }
    return status;
  }

  /**
   * Writes the matches and returns the exit status. With {@code --output} it is 0 even for no
   * match, because a cluster would treat 1 as a failure and run the job again.
   */
  private int write(Dataset<Row> matches, DriverConsole console) throws IOException {
    if (folder.isPresent()) {
      matches.write().format(format == Format.PARQUET ? "parquet" : "json").save(folder.get());
      return 0;
    }
    return console.printLines(matches.toJSON().toLocalIterator()) ? 0 : 1;
  }
}
