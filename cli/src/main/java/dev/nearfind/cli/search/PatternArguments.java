package dev.nearfind.cli.search;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.args.Option;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.index.PatternFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The patterns of a command line, in the order given, and where each came from. */
final class PatternArguments implements Iterable<String>, Closeable {
  static final Option PATTERN =
      Option.valued(
          "-e --pattern --regexp", "PATTERN", "a literal pattern, even one like -x; repeats");
  static final Option FILE =
      Option.valued("-f --file", "FILE", "patterns, one a line; - is standard input; repeats");

  /** One typed pattern, or a file of them. */
  private static final class PatternSource {
    final String name;
    final Iterable<String> patterns;
    long patternsRead;

    PatternSource(String name, Iterable<String> patterns) {
      this.name = name;
      this.patterns = patterns;
    }
  }

  private final List<PatternSource> sources = new ArrayList<>();
  private final Iterator<String> iterator = new PatternIterator();

  /** Returns the operands that are paths: all of them with -e or -f, and else all but the first. */
  static List<String> pathOperands(ParsedArguments arguments) {
    List<String> operands = arguments.operands();
    if (arguments.has(PATTERN) || arguments.has(FILE)) {
      return operands;
    }
    if (operands.isEmpty()) {
      throw new CommandException("a pattern is needed: give PATTERN, -e PATTERN or -f FILE");
    }
    return operands.subList(1, operands.size());
  }

  /** Returns every file that patterns are read from. */
  static List<Path> files(ParsedArguments arguments) {
    return PathArguments.paths(arguments.values(FILE));
  }

  /** Opens the patterns and returns a query for their exact matches. */
  Query read(ParsedArguments arguments, ProcessContext process, NoticePrinter notices)
      throws IOException {
    PatternFiles files = new PatternFiles(FileFlags.encoding(arguments), process);
    files.refuseTooMany(arguments.values(FILE));
    for (ParsedArguments.OptionUse use : arguments.options()) {
      if (use.option() == PATTERN) {
        addTyped(use.value());
      } else if (use.option() == FILE) {
        String name = use.value();
        sources.add(new PatternSource(PatternFiles.shown(name), files.open(name, notices)));
      }
    }
    if (sources.isEmpty()) {
      addTyped(arguments.operands().get(0));
    }
    try {
      return Query.of(this);
    } catch (OutOfMemoryError e) {
      // A pipe cannot be counted beforehand, and more memory would not help if it holds too many.
      long count = 0;
      for (PatternSource source : sources) {
        count += source.patternsRead;
      }
      PatternFiles.countRemaining(iterator, count);
      throw e;
    }
  }

  private void addTyped(String pattern) {
    sources.add(new PatternSource("", List.of(PatternFile.normalize(pattern))));
  }

  /** Returns what is wrong with a query, with the file and line of the pattern at fault. */
  CommandException explain(InvalidQueryException error) {
    String message = String.valueOf(error.getMessage());
    if (error.reason() == InvalidQueryException.Reason.NO_PATTERNS) {
      return new CommandException(sources.get(0).name + ": " + message);
    }
    if (error.reason() == InvalidQueryException.Reason.PATTERN_TOO_SHORT) {
      message += "; -k N% allows errors by length, as in -k 20%";
    } else if (error.reason() == InvalidQueryException.Reason.NOT_NUCLEOTIDES) {
      message += " for --both-strands";
    }
    long index = error.patternIndex().orElse(-1);
    for (PatternSource source : sources) {
      if (index >= 0
          && index < source.patternsRead
          && source.patterns instanceof PatternFile file) {
        return new CommandException(
            source.name + ": line " + file.lineOf((int) index) + ": " + message);
      }
      index -= source.patternsRead;
    }
    return new CommandException(message);
  }

  @Override
  public Iterator<String> iterator() {
    return iterator;
  }

  @Override
  public void close() throws IOException {
    for (PatternSource source : sources) {
      if (source.patterns instanceof PatternFile file) {
        file.close();
      }
    }
  }

  private final class PatternIterator implements Iterator<String> {
    private Iterator<String> current = Collections.emptyIterator();
    private int sourcesStarted;

    @Override
    public boolean hasNext() {
      while (!current.hasNext()) {
        if (sourcesStarted == sources.size()) {
          return false;
        }
        current = sources.get(sourcesStarted++).patterns.iterator();
      }
      return true;
    }

    @Override
    public String next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      sources.get(sourcesStarted - 1).patternsRead++;
      return current.next();
    }
  }
}
