package dev.nearfind.files;

import static java.util.Objects.requireNonNull;

import dev.nearfind.ListEntry;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How a list of patterns is read. Names of columns match in any case. Immutable. */
public final class ListOptions {
  /** A header is looked for among this many lines, and can be named among as many. */
  private static final int MAX_HEADER_ROW = 100;

  private List<String> patternColumns = List.of();
  private List<String> keptColumns = List.of();
  private @Nullable String idColumn;
  private @Nullable String separator;
  private @Nullable String sheet;
  private OptionalInt headerRow = OptionalInt.empty();
  private @Nullable Charset encoding;
  private boolean loose;
  private boolean regex;
  private boolean names;

  private ListOptions() {}

  /**
   * Returns options that take the patterns from the column {@code pattern}, else {@code name}, else
   * {@code sequence}, else the only column; and the ids from {@code id}, else the rows' numbers.
   */
  public static ListOptions defaults() {
    return new ListOptions();
  }

  /** Returns options that take patterns from each of these columns. */
  public ListOptions withPatternColumns(List<String> names) {
    ListOptions copy = copy();
    copy.patternColumns = List.copyOf(names);
    return copy;
  }

  /** Returns options that take the ids from this column. */
  public ListOptions withIdColumn(String name) {
    ListOptions copy = copy();
    copy.idColumn = requireNonNull(name);
    return copy;
  }

  /**
   * Returns options that give each entry its cells in these columns, as {@link ListEntry#columns}.
   */
  public ListOptions withKeptColumns(List<String> names) {
    ListOptions copy = copy();
    copy.keptColumns = List.copyOf(new LinkedHashSet<>(names));
    return copy;
  }

  /**
   * Returns options that take this line of a table, or row of a sheet, from 1 to 100, as its
   * header.
   */
  public ListOptions withHeaderRow(int row) {
    if (row < 1 || row > MAX_HEADER_ROW) {
      throw new IllegalArgumentException("the header's row must be from 1 to 100, not " + row);
    }
    ListOptions copy = copy();
    copy.headerRow = OptionalInt.of(row);
    return copy;
  }

  /**
   * Returns options that read the sheet of a workbook with this name, or else this number from 1.
   */
  public ListOptions withSheet(String nameOrNumber) {
    ListOptions copy = copy();
    copy.sheet = requireNonNull(nameOrNumber);
    return copy;
  }

  /** Returns options that split a cell into several patterns at this text, which is not empty. */
  public ListOptions withSeparator(String separator) {
    if (separator.isEmpty()) {
      throw new IllegalArgumentException("the separator of a list must not be empty");
    }
    ListOptions copy = copy();
    copy.separator = separator;
    return copy;
  }

  /** Returns options that decode a list with no byte-order mark in this encoding. */
  public ListOptions withEncoding(Charset encoding) {
    ListOptions copy = copy();
    copy.encoding = requireNonNull(encoding);
    return copy;
  }

  /**
   * Returns options for a query that matches loosely. A pattern with no letter or digit is then
   * left out with a warning, and a k such as {@code 20%} is a share of the letters and digits.
   */
  public ListOptions forLooseMatching() {
    ListOptions copy = copy();
    copy.loose = true;
    return copy;
  }

  /**
   * Returns options for a list of regular expressions, in which a k such as {@code 20%} is a share
   * of the shortest match.
   */
  public ListOptions forRegularExpressions() {
    ListOptions copy = copy();
    copy.regex = true;
    return copy;
  }

  /**
   * Returns options for a query that matches names. They include {@link #forLooseMatching}, and any
   * row that cannot be used is left out with a warning.
   */
  public ListOptions forNames() {
    ListOptions copy = forLooseMatching();
    copy.names = true;
    return copy;
  }

  /** Returns whether the list is read for a query that matches names. */
  public boolean isForNames() {
    return names;
  }

  /** Returns whether the list is read as regular expressions. */
  public boolean isForRegularExpressions() {
    return regex;
  }

  /** Returns whether the list is read for a query that matches loosely. */
  public boolean isForLooseMatching() {
    return loose;
  }

  /** Returns the columns of patterns that were named. */
  public List<String> patternColumns() {
    return patternColumns;
  }

  /** Returns the column of ids, if one was named. */
  public Optional<String> idColumn() {
    return Optional.ofNullable(idColumn);
  }

  /** Returns the text between the patterns of one cell. */
  public Optional<String> separator() {
    return Optional.ofNullable(separator);
  }

  /** Returns the encoding, unless it is to be detected. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the columns whose cells the entries carry. */
  public List<String> keptColumns() {
    return keptColumns;
  }

  /** Returns the row of the header, unless it is to be found. */
  public OptionalInt headerRow() {
    return headerRow;
  }

  /** Returns the sheet to read, unless it is the first. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  private ListOptions copy() {
    ListOptions copy = new ListOptions();
    copy.patternColumns = patternColumns;
    copy.keptColumns = keptColumns;
    copy.idColumn = idColumn;
    copy.separator = separator;
    copy.sheet = sheet;
    copy.headerRow = headerRow;
    copy.encoding = encoding;
    copy.loose = loose;
    copy.regex = regex;
    copy.names = names;
    return copy;
  }
}
