package dev.nearfind.read.list;

import static java.util.Objects.requireNonNull;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.files.ListOptions;
import dev.nearfind.option.InvalidOptionException;
import dev.nearfind.option.MaxErrors;
import dev.nearfind.option.TypedText;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.TableSink;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a list into entries: splits and trims the patterns, and reads each k. */
final class EntryCollector implements TableSink {
  /** What spreadsheets add to a k: the zeros of {@code 2.0}, and the space of {@code 20 %}. */
  private static final Pattern K_FORMATTING = Pattern.compile("[.,]0{1,2}(?=\\h?%?$)|\\h(?=%$)");

  /** What people and programs write in a cell that has no value. */
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)#?n[./ ]?a\\.?|nan|none|null|default|[-–—?]+");

  private static final int MAX_NAMED_AS_LEFT_OUT = 10;

  private final ListOptions options;
  private final String separator;
  private final NoticeReporter report;
  private final boolean checksEntries;
  private final boolean isWorkbook;
  private final ListEntries entries;
  private final ListWarnings warnings;
  private final List<String> keptCells = new ArrayList<>();
  private final BadEntries badEntries = new BadEntries();
  private final List<String> rowPatterns = new ArrayList<>();
  private @Nullable ListColumns columns;
  private long row;
  private long leftOut;

  EntryCollector(
      ListOptions options, NoticeReporter report, ListReader.Format format, boolean checksEntries) {
    this.options = options;
    this.report = report;
    separator = TypedText.normalize(options.separator().orElse(""));
    this.checksEntries = checksEntries;
    isWorkbook = format == ListReader.Format.WORKBOOK;
    entries = new ListEntries(isWorkbook ? "sheet row" : "line", options.keptColumns());
    warnings = new ListWarnings(report, options, isWorkbook);
  }

  @Override
  public void header(long line, List<String> names) {
    warnings.header(line, chooseColumns(names));
  }

  ListColumns chooseColumns(List<String> names) {
    columns = ListColumns.choose(names, options);
    warnings.columns(names);
    return columns;
  }

  @Override
  public void row(long line, List<String> cells) {
    ListColumns chosen = requireNonNull(columns);
    rowPatterns.clear();
    for (int column : chosen.patterns()) {
      String cell = trim(cell(cells, column));
      if (cell.startsWith("[\"")) {
        rowPatterns.addAll(JsonListReader.stringsOrWhole(cell));
      } else if (!cell.isEmpty()) {
        rowPatterns.add(cell);
      }
    }
    if (!rowPatterns.isEmpty() || !cells.stream().allMatch(cell -> trim(cell).isEmpty())) {
      addRow(line, rowPatterns, column -> cell(cells, column));
    }
  }

  /** Adds the next row of a list that has columns, whose other cells a function gives. */
  void addRow(long line, List<String> patterns, IntFunction<String> cells) {
    ListColumns chosen = requireNonNull(columns);
    for (int column : chosen.overlooked()) {
      warnings.overlookedCell(column, cells.apply(column));
    }
    keptCells.clear();
    for (int column : chosen.kept()) {
      keptCells.add(TypedText.normalize(trim(cells.apply(column))));
    }
    addRow(line, cells.apply(chosen.id()), patterns, cells.apply(chosen.k()));
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  @Override
  public void badRow(long line, String reason) {
    badEntries.add(entries.place(++row, line), reason);
  }

  /** Adds the next row. Each of its values is a pattern, or several if there is a separator. */
  void addRow(long line, String id, List<String> values, String k) {
    row++;
    MaxErrors errors;
    try {
      errors = parseK(trim(k));
    } catch (InvalidOptionException e) {
      if (!NO_VALUE.matcher(trim(k)).matches()) {
        badEntries.add(
            entries.place(row, line),
            "k must be " + e.expected() + ", not " + MessageQuoting.of(k));
        return;
      }
      warnings.once(
          () -> entries.place(row, line),
          "has " + MessageQuoting.of(trim(k)) + " for k, which counts as an empty cell");
      errors = null;
    }
    String cleanId = TypedText.normalize(trim(isWorkbook ? id.replace('\n', ' ') : id));
    warnings.row(cleanId);
    for (String value : values) {
      String text = TypedText.normalize(value);
      for (int from = 0, to; from < text.length(); from = to + separator.length()) {
        to = separator.isEmpty() ? -1 : text.indexOf(separator, from);
        to = to < 0 ? text.length() : to;
        addEntry(line, cleanId, trim(text.substring(from, to)), errors);
      }
    }
  }

  private static @Nullable MaxErrors parseK(String k) {
    if (k.isEmpty()) {
      return null;
    }
    return MaxErrors.parse(k.length() < 3 ? k : K_FORMATTING.matcher(k).replaceAll(""));
  }

  private void addEntry(long line, String id, String cell, @Nullable MaxErrors errors) {
    if (cell.isEmpty() || (badEntries.isFull() && !options.isForNames())) {
      return;
    }
    // A workbook is read as a document is, where a line break in a cell is a space.
    String pattern = isWorkbook ? cell.replace('\n', ' ') : cell;
    if (checksEntries
        && options.isForLooseMatching()
        && LooseCharacters.countCharacters(pattern) == 0) {
      leaveOut(line, pattern);
      return;
    }
    warnings.pattern(cell, () -> entries.place(row, line));
    if (errors != null && options.isForNames() && !LooseCharacters.isMostlyDigits(pattern)) {
      // A name makes no use of its k. What is left of that only leads to the warning that says so.
      errors =
          new MaxErrors(
              errors.amount() != 0 && LooseCharacters.countCharacters(pattern) > 1 ? 1 : 0, false);
    }
    if (!checksEntries && (errors == null || errors.amount() >= 0)) {
      entries.append(row, line, id, pattern, uncheckedK(pattern, errors), keptCells);
      return;
    }
    try {
      int k =
          errors == null || (options.isForRegularExpressions() && errors.amount() >= 0)
              ? uncheckedK(pattern, errors)
              : errors.forPattern(pattern, options.isForLooseMatching());
      if (pattern.length() > Query.MAX_PATTERN_LENGTH) {
        var unused = Query.of(pattern); // Throws if it has too many characters.
      }
      entries.append(row, line, id, pattern, k, keptCells);
    } catch (InvalidQueryException e) {
      badEntries.add(entries.place(row, line), String.valueOf(e.getMessage()));
    }
  }

  private int uncheckedK(String pattern, @Nullable MaxErrors errors) {
    if (errors == null) {
      return ListEntries.NO_K;
    }
    return options.isForRegularExpressions()
        ? errors.uncheckedForExpression(pattern)
        : errors.uncheckedForPattern(pattern, options.isForLooseMatching());
  }

  private void leaveOut(long line, String pattern) {
    if (++leftOut <= MAX_NAMED_AS_LEFT_OUT) {
      report.warning(
          entries.place(row, line)
              + ": "
              + MessageQuoting.of(pattern)
              + " is left out, since it has no letter or digit to match loosely");
    }
  }

  /** Drops white space at both ends, with the no-break and zero-width kinds and NUL padding. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return (c <= ' ' || c >= '\u0085')
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || c == 0
            || c == '\u0085'
            || c == '\u200B'
            || c == '\uFEFF');
  }

  /** Returns the entries, or throws {@link IllegalArgumentException} if any was bad. */
  ListEntries finish() {
    if (!badEntries.isEmpty() && options.isForNames()) {
      report.warning("left out: " + badEntries.message());
    } else if (!badEntries.isEmpty()) {
      throw new IllegalArgumentException(badEntries.message());
    }
    warnings.finish();
    if (leftOut > MAX_NAMED_AS_LEFT_OUT) {
      report.warning(leftOut + " cells in all have no letter or digit, and are left out");
    }
    int clash = entries.firstWithIdOfAnotherRow();
    if (clash >= 0) {
      report.warning(
          entries.placeOf(clash)
              + " has no id, so it gets its number, which another row has as its id");
    }
    return entries;
  }
}
