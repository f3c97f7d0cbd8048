package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Query;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.QueryFlags;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.frontend.query.QueryReader;
import dev.nearfind.index.BaselineFile;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOption;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Reads the query of a command line as the nearfind command does, but with its files on any Hadoop
 * file system. They are taken as UTF-8, since the jar lacks the library that guesses encodings.
 */
record QueryArguments(SparkSession spark, DriverConsole console) implements QueryReader.FileOpener {
  /** Returns the options that give the patterns, and those of the table of query options. */
  static List<Option> options() {
    List<Option> options = new ArrayList<>(PatternFlags.ALL);
    for (QueryOption option : QueryOption.values()) {
      options.add(QueryFlags.of(option));
    }
    return options;
  }

  static Query read(ParsedArguments arguments, SparkSession spark, DriverConsole console)
      throws IOException {
    arguments.operands().forEach(QueryArguments::refuseUndecoded);
    arguments.options().forEach(use -> refuseUndecoded(use.value()));
    Query query =
        QueryReader.read(arguments, new QueryArguments(spark, console), console::printMessage);
    return query;
  }

  /** Under LANG=C the JVM has already lost what was typed, and a pattern would match nothing. */
  private static void refuseUndecoded(String word) {
    if (word.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
      throw new UsageException(
          "the locale cannot hold '" + word + "'; set LC_ALL=C.UTF-8, or put patterns in a file");
    }
  }

  @Override
  public PatternFile openPatterns(String name) throws IOException {
    return PatternFile.of(open(name), QueryReader.shown(name), UTF_8, this::print);
  }

  @Override
  public ListFile readList(String name, ListOptions options) throws IOException {
    try (InputStream in = open(name)) {
      return ListFile.read(in, QueryReader.shown(name), options.withEncoding(UTF_8), this::print);
    }
  }

  @Override
  public Set<String> readBaseline(String name) throws IOException {
    try (InputStream in = open(name)) {
      return BaselineFile.read(in, QueryReader.shown(name), this::print);
    }
  }

  private void print(Notice notice) {
    console.printMessage(notice.toString());
  }

  private InputStream open(String name) throws IOException {
    if (name.equals("-")) {
      return System.in;
    }
    Path path = new Path(name);
    return path.getFileSystem(spark.sessionState().newHadoopConf()).open(path);
  }
}
