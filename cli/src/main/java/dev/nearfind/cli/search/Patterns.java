package dev.nearfind.cli.search;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.args.Option;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.index.PatternFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The patterns of a command line, in the order given, and where each came from. */
final class Patterns implements Iterable<String>, Closeable {
  static final Option PATTERN =
      Option.valued(
          "-e --pattern --regexp", "PATTERN", "a literal pattern, even one like -x; repeats");
  static final Option FILE =
      Option.valued("-f --file", "FILE", "patterns, one a line; - is standard input; repeats");

  /** One typed pattern, or a file of them. */
  private static final class Source {
    final String name;
    final Iterable<String> patterns;
    long taken;

    Source(String name, Iterable<String> patterns) {
      this.name = name;
      this.patterns = patterns;
    }
  }

  private final List<Source> sources = new ArrayList<>();
  private final Iterator<String> cursor = new Cursor();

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

  /** Opens the patterns and returns a query for their exact matches. */
  Query read(ParsedArguments arguments, ProcessContext console, NoticePrinter notices)
      throws IOException {
    PatternFiles files = new PatternFiles(FileFlags.encoding(arguments), console);
    files.refuseTooMany(arguments.values(FILE));
    for (ParsedArguments.OptionUse given : arguments.options()) {
      if (given.option() == PATTERN) {
        addTyped(given.value());
      } else if (given.option() == FILE) {
        String name = given.value();
        sources.add(new Source(PatternFiles.shown(name), files.open(name, notices)));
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
      for (Source source : sources) {
        count += source.taken;
      }
      PatternFiles.countOn(cursor, count);
      throw e;
    }
  }

  private void addTyped(String pattern) {
    sources.add(new Source("", List.of(PatternFile.normalize(pattern))));
  }

  /** Returns what is wrong with a query, with the file and line of the pattern at fault. */
  CommandException explain(InvalidQueryException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault.reason() == InvalidQueryException.Reason.NO_PATTERNS) {
      return new CommandException(sources.get(0).name + ": " + message);
    }
    if (fault.reason() == InvalidQueryException.Reason.PATTERN_TOO_SHORT) {
      message += "; -k N% allows errors by length, as in -k 20%";
    } else if (fault.reason() == InvalidQueryException.Reason.NOT_NUCLEOTIDES) {
      message += " for --both-strands";
    }
    long index = fault.patternIndex().orElse(-1);
    for (Source source : sources) {
      if (index >= 0 && index < source.taken && source.patterns instanceof PatternFile file) {
        return new CommandException(
            source.name + ": line " + file.lineOf((int) index) + ": " + message);
      }
      index -= source.taken;
    }
    return new CommandException(message);
  }

  @Override
  public Iterator<String> iterator() {
    return cursor;
  }

  @Override
  public void close() throws IOException {
    for (Source source : sources) {
      if (source.patterns instanceof PatternFile file) {
        file.close();
      }
    }
  }

  private final class Cursor implements Iterator<String> {
    private Iterator<String> current = Collections.emptyIterator();
    private int started;

    @Override
    public boolean hasNext() {
      while (!current.hasNext()) {
        if (started == sources.size()) {
          return false;
        }
        current = sources.get(started++).patterns.iterator();
      }
      return true;
    }

    @Override
    public String next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      sources.get(started - 1).taken++;
      return current.next();
    }
  }
}
