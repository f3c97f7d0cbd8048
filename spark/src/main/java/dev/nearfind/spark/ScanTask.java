package dev.nearfind.spark;

import dev.nearfind.Match;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Finder;
import java.io.StringReader;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Scans the rows of a partition, one match at a time. */
record ScanTask(TaskQuery request, CorpusColumns columns)
    implements MapPartitionsFunction<Row, Row> {
  /**
   * A streaming scan starts a thread, which costs too much for a short row. Up to this length, all
   * the matches of a text are found at once.
   */
  static final int MAX_SHORT_TEXT_CHARS = 1 << 18;

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    PartitionMatches matches = new PartitionMatches(rows);
    TaskContext.get().addTaskCompletionListener(matches);
    return matches;
  }

  private final class PartitionMatches implements Iterator<Row>, TaskCompletionListener {
    private final Finder finder = request.finder();
    private final SearchOptions options = request.options();
    private final Iterator<Row> rows;
    private Iterator<Row> currentRowMatches = Collections.emptyIterator();
    private @Nullable Results running;

    PartitionMatches(Iterator<Row> rows) {
      this.rows = rows;
    }

    @Override
    public boolean hasNext() {
      while (!currentRowMatches.hasNext()) {
        if (!rows.hasNext()) {
          return false;
        }
        Row row = rows.next();
        currentRowMatches = scan(columns.id(row), columns.text(row));
      }
      return true;
    }

    private Iterator<Row> scan(String id, String text) {
      if (text.length() <= MAX_SHORT_TEXT_CHARS) {
        List<Match> found = finder.findAll(text);
        if (found.isEmpty()
            || (options.maxLinesPerDocument().isEmpty()
                && options.around().isEmpty()
                && !options.hasFingerprints()
                && options.baseline().isEmpty())) {
          return new MatchLocator(id, text, found.iterator());
        }
      }
      running = finder.scan(id, new StringReader(text), options);
      return new HitRowIterator(running, request.dropped());
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return currentRowMatches.next();
    }

    @Override
    public void onTaskCompletion(TaskContext task) {
      // A search that was read to its end has closed itself.
      if (running != null) {
        running.close();
      }
    }
  }

  /** Gives matches their lines, columns and code point offsets, in one pass over their text. */
  private static final class MatchLocator implements Iterator<Row> {
    private final String id;
    private final String text;
    private final Iterator<Match> matches;
    private int chars;
    private int characters;
    private int line = 1;
    private int column = 1;

    MatchLocator(String id, String text, Iterator<Match> matches) {
      this.id = id;
      this.text = text;
      this.matches = matches;
    }

    @Override
    public boolean hasNext() {
      return matches.hasNext();
    }

    @Override
    public Row next() {
      Match match = matches.next();
      for (int start = match.start(); chars < start; characters++) {
        int c = text.codePointAt(chars);
        chars += Character.charCount(c);
        line += c == '\n' ? 1 : 0;
        column = c == '\n' ? 1 : column + 1;
      }
      return MatchRows.of(new LocatedMatch(id, match, line, column, characters));
    }
  }
}
