package dev.nearfind.frontend.query;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.files.ListOptions;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.QueryFlags;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOption;
import dev.nearfind.option.QueryOptionValues;
import dev.nearfind.option.QueryWarnings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Builds the query of a command line from its typed patterns, pattern files and lists, in the order
 * given. If a pattern is refused, the message says where it came from.
 */
public final class QueryReader implements Closeable {
  /** Opens the files that a command line names. */
  public interface FileOpener {
    PatternFile openPatterns(String name) throws IOException;

    ListFile readList(String name, ListOptions options) throws IOException;

    Set<String> readBaseline(String name) throws IOException;
  }

  private final ParsedArguments arguments;
  private final QueryOptionValues options;
  private final List<PatternSource> sources = new ArrayList<>();

  private QueryReader(ParsedArguments arguments) {
    this.arguments = arguments;
    options = QueryFlags.valuesIn(arguments);
    if (options.has(QueryOption.WITHIN) && !options.has(QueryOption.NEAR)) {
      throw new UsageException("--within needs --near");
    }
    if (options.has(QueryOption.MIN_SCORE) && !options.has(QueryOption.NAMES)) {
      throw new UsageException("--min-score needs --names");
    }
    if (options.has(QueryOption.DISTANCE) && options.has(QueryOption.NAMES)) {
      throw new UsageException("--distance cannot be combined with --names");
    }
  }

  /**
   * Returns the query. With no option that gives patterns, the first operand is the pattern.
   *
   * @throws IllegalArgumentException with a message for the user, if there is no valid query
   */
  public static Query read(ParsedArguments arguments, FileOpener files, Consumer<String> warnings)
      throws IOException {
    try (QueryReader reader = new QueryReader(arguments)) {
      reader.openSources(files);
      try {
        Query query = reader.options.applyTo(reader.exactQuery(warnings));
        QueryWarnings.of(query, "--iupac").forEach(warnings);
        return query;
      } catch (InvalidQueryException e) {
        throw new IllegalArgumentException(reader.explain(e) + reader.adviceFor(e), e);
      }
    }
  }

  private void openSources(FileOpener files) throws IOException {
    for (ParsedArguments.OptionUse use : arguments.options()) {
      String value = use.value();
      if (use.option() == PatternFlags.PATTERN) {
        sources.add(PatternSource.typed(value));
      } else if (use.option() == PatternFlags.FILE) {
        sources.add(PatternSource.of(shown(value), files.openPatterns(value)));
      } else if (use.option() == PatternFlags.LIST) {
        ListOptions listOptions = PatternFlags.listOptions(arguments);
        listOptions = options.has(QueryOption.NAMES) ? listOptions.forNames() : listOptions;
        listOptions = options.areRegex() ? listOptions.forRegularExpressions() : listOptions;
        ListFile list =
            files.readList(
                value, options.areLoose() ? listOptions.forLooseMatching() : listOptions);
        if (!list.iterator().hasNext()) {
          throw new IllegalArgumentException(shown(value) + ": there is no pattern to look for");
        }
        sources.add(PatternSource.of(shown(value), list));
      }
    }
    if (sources.isEmpty()) {
      sources.add(PatternSource.typed(arguments.operands().getFirst()));
    }
  }

  /** Returns what messages call a file. */
  public static String shown(String name) {
    return name.equals("-") ? "<stdin>" : name;
  }

  private Query exactQuery(Consumer<String> warnings) {
    PatternSource.Concatenation all = new PatternSource.Concatenation(sources);
    try {
      if (arguments.has(PatternFlags.LIST)) {
        return Query.ofEntries(
            options.has(QueryOption.NAMES)
                ? options.usable(all, ListEntry::pattern, all.naming(warnings))
                : all);
      }
      boolean isList = arguments.has(PatternFlags.FILE) || sources.size() > 1;
      return Query.of(
          isList && options.has(QueryOption.NAMES)
              ? options.usable(all.patterns(), pattern -> pattern, all.naming(warnings))
              : all.patterns());
    } catch (OutOfMemoryError e) {
      // A pipe cannot be counted beforehand, and more memory would not help if it holds too many.
      for (ListEntry unused : all) {
        if (all.count() > Query.MAX_PATTERNS) {
          throw new IllegalArgumentException(
              "there are more patterns than the limit of 10 million", e);
        }
      }
      throw e;
    }
  }

  /** Returns what is wrong with a query, with the place of the patterns at fault. */
  private String explain(InvalidQueryException error) {
    String message = String.valueOf(error.getMessage());
    if (error.reason() == Reason.CONFLICTING_OPTIONS) {
      return options.describeConflict().orElse(message);
    }
    if (error.reason() == Reason.NO_PATTERNS) {
      return sources.getFirst().name() + ": " + message;
    }
    long index = error.patternIndex().orElse(-1);
    for (PatternSource source : sources) {
      if (index >= 0 && index < source.patternsRead()) {
        return source.locate((int) index, message, options);
      }
      index -= source.patternsRead();
    }
    return message;
  }

  private String adviceFor(InvalidQueryException error) {
    if (error.reason() == Reason.PATTERN_TOO_SHORT) {
      return "; -k N% allows errors by length, as in -k 20%";
    }
    if (error.reason() == Reason.NOT_NUCLEOTIDES && error.patternIndex().isPresent()) {
      return options.has(QueryOption.BOTH_STRANDS) ? " for --both-strands" : " for --iupac";
    }
    return "";
  }

  @Override
  public void close() throws IOException {
    for (PatternSource source : sources) {
      source.close();
    }
  }
}
