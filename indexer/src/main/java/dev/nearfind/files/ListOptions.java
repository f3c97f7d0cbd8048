package dev.nearfind.files;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a list of patterns is read. Names of columns match in any case. Immutable. */
public final class ListOptions {
  private final List<String> patternColumns;
  private final @Nullable String idColumn;
  private final @Nullable String separator;
  private final @Nullable Charset encoding;
  private final boolean loose;

  private ListOptions(
      List<String> patternColumns,
      @Nullable String idColumn,
      @Nullable String separator,
      @Nullable Charset encoding,
      boolean loose) {
    this.patternColumns = patternColumns;
    this.idColumn = idColumn;
    this.separator = separator;
    this.encoding = encoding;
    this.loose = loose;
  }

  /**
   * Returns options that take the patterns from the column {@code pattern}, else {@code name}, else
   * {@code sequence}, else the only column; and the ids from {@code id}, else the rows' numbers.
   */
  public static ListOptions defaults() {
    return new ListOptions(List.of(), null, null, null, /* loose= */ false);
  }

  /** Returns options that take patterns from each of these columns. */
  public ListOptions withPatternColumns(List<String> names) {
    return new ListOptions(List.copyOf(names), idColumn, separator, encoding, loose);
  }

  /** Returns options that take the ids from this column. */
  public ListOptions withIdColumn(String name) {
    return new ListOptions(patternColumns, requireNonNull(name), separator, encoding, loose);
  }

  /** Returns options that split a cell into several patterns at this text, which is not empty. */
  public ListOptions withSeparator(String separator) {
    if (separator.isEmpty()) {
      throw new IllegalArgumentException("the separator of a list must not be empty");
    }
    return new ListOptions(patternColumns, idColumn, separator, encoding, loose);
  }

  /** Returns options that decode a list with no byte-order mark in this encoding. */
  public ListOptions withEncoding(Charset encoding) {
    return new ListOptions(patternColumns, idColumn, separator, requireNonNull(encoding), loose);
  }

  /**
   * Returns options for a query that matches loosely. A pattern with no letter or digit is then
   * left out with a warning, and a k such as {@code 20%} is a share of the letters and digits.
   */
  public ListOptions forLooseMatching() {
    return new ListOptions(patternColumns, idColumn, separator, encoding, /* loose= */ true);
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
}
