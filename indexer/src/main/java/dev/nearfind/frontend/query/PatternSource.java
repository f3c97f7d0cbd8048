package dev.nearfind.frontend.query;

import dev.nearfind.ListEntry;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOptionValues;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

/** One typed pattern, one pattern file or one list, and how many patterns it has given so far. */
final class PatternSource implements Closeable {
  private final String name;

  /** Strings, or the entries of a list. */
  private final Iterable<?> patterns;

  private long patternsRead;

  private PatternSource(String name, Iterable<?> patterns) {
    this.name = name;
    this.patterns = patterns;
  }

  static PatternSource typed(String pattern) {
    return new PatternSource("", List.of(PatternFile.normalize(pattern)));
  }

  static PatternSource of(String name, PatternFile file) {
    return new PatternSource(name, file);
  }

  static PatternSource of(String name, ListFile list) {
    return new PatternSource(name, list);
  }

  String name() {
    return name;
  }

  long patternsRead() {
    return patternsRead;
  }

  /** Adds the place of a refused pattern to its message. A list names its other bad rows too. */
  String locate(int index, String message, QueryOptionValues options) {
    if (patterns instanceof PatternFile file) {
      return name + ": line " + file.lineOf(index) + ": " + message;
    }
    if (patterns instanceof ListFile list) {
      try {
        list.check(options::applyTo);
      } catch (IllegalArgumentException badRows) {
        return String.valueOf(badRows.getMessage());
      }
    }
    return message;
  }

  @Override
  public void close() throws IOException {
    if (patterns instanceof PatternFile file) {
      file.close();
    }
  }

  /** The patterns of several sources in turn. They are read once: every iterator is this one. */
  @SuppressWarnings("IterableAndIterator")
  static final class Concatenation implements Iterable<ListEntry>, Iterator<ListEntry> {
    private final List<PatternSource> sources;
    private Iterator<?> current = Collections.emptyIterator();
    private int sourcesStarted;
    private long count;

    Concatenation(List<PatternSource> sources) {
      this.sources = sources;
    }

    /** Returns a consumer that puts the place of the latest pattern before each warning. */
    Consumer<String> naming(Consumer<String> warnings) {
      return warning -> {
        PatternSource source = sources.get(sourcesStarted - 1);
        String line =
            source.patterns instanceof PatternFile file
                ? "line " + file.lineOf((int) source.patternsRead - 1) + ": "
                : "";
        warnings.accept((source.name.isEmpty() ? "" : source.name + ": ") + line + warning);
      };
    }

    /** Returns how many patterns have been read. */
    long count() {
      return count;
    }

    @Override
    public Iterator<ListEntry> iterator() {
      return this;
    }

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
    public ListEntry next() {
      Object next = advance();
      return next instanceof ListEntry entry ? entry : ListEntry.of("", (String) next);
    }

    private Object advance() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      count++;
      sources.get(sourcesStarted - 1).patternsRead++;
      return current.next();
    }

    /** Returns the patterns as plain strings, where no source is a list. */
    Iterable<String> patterns() {
      return new Strings();
    }

    @SuppressWarnings("IterableAndIterator")
    private final class Strings implements Iterable<String>, Iterator<String> {
      @Override
      public Iterator<String> iterator() {
        return this;
      }

      @Override
      public boolean hasNext() {
        return Concatenation.this.hasNext();
      }

      @Override
      public String next() {
        return (String) advance();
      }
    }
  }
}
