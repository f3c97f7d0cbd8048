package dev.nearfind.read.list;

import dev.nearfind.files.ListOptions;
import dev.nearfind.option.TypedText;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.text.MessageQuoting;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Warns of what is probably a mistake in a list, once for each kind. The list is read all the same.
 */
final class ListWarnings {
  /** Usual names for the one column of a list. Any other may be the first entry of a bare list. */
  private static final Pattern USUAL_HEADER =
      Pattern.compile(
          "(?i)(.*[ _-])?((sur|full|first|last)?name|pattern|term|(key)?word|phrase|alias|primer"
              + "|guide|probe|seq|sequence|text|query|value|entry|person|company|entity)(e?s)?");

  /** A header further down than this may be an entry that happens to be a column's name. */
  private static final int MAX_TITLE_LINES = 10;

  /** Fewer rows under one id may well be the names of one person. */
  private static final int MIN_ROWS_FOR_SEVERAL_IDS = 6;

  private final NoticeReporter report;
  private final ListOptions options;
  private final boolean isWorkbook;
  private final Set<String> given = new HashSet<>();

  /** The headers of the overlooked columns that have a letter in some cell. */
  private final SortedMap<Integer, String> overlooked = new TreeMap<>();

  private List<String> names = List.of();
  private @Nullable String onlyId;
  private long rows;

  ListWarnings(NoticeReporter report, ListOptions options, boolean isWorkbook) {
    this.report = report;
    this.options = options;
    this.isWorkbook = isWorkbook;
  }

  /** Takes the names of the columns, which stand on no line in JSON. */
  void columns(List<String> names) {
    this.names = names;
  }

  void header(long line, ListColumns columns) {
    String name = names.get(columns.patterns().getFirst());
    if (options.headerRow().isPresent()) {
      return;
    }
    if (columns.isOnlyColumn() && !USUAL_HEADER.matcher(name).matches()) {
      report.warning(
          MessageQuoting.of(name)
              + " is taken as the header and is not searched for; use -f for a list with no header");
    } else if (line > MAX_TITLE_LINES + 1) {
      report.warning("the header is on line " + line + ", and the lines above it are left out");
    }
  }

  /** Takes a cell of one of {@link ListColumns#overlooked}. */
  void overlookedCell(int column, String cell) {
    if (!overlooked.containsKey(column) && cell.codePoints().anyMatch(Character::isLetter)) {
      overlooked.put(column, MessageQuoting.of(names.get(column)));
    }
  }

  void row(String id) {
    onlyId = rows++ == 0 || id.equals(onlyId) ? id : null;
  }

  /** Takes a pattern as its cell has it. The place is asked for only if there is a warning. */
  void pattern(String pattern, Supplier<String> place) {
    if (pattern.indexOf('\uFFFD') >= 0) {
      once(place, "holds U+FFFD, the mark of bytes that could not be decoded; check the encoding");
    }
    if (pattern.indexOf('\n') >= 0) {
      once(
          place,
          "holds a line break, which is "
              + (isWorkbook ? "read as a space" : "searched for too")
              + "; --list-separator can split there");
    }
    if (!options.isForLooseMatching() && TypedText.hasInnerNoBreakSpace(pattern)) {
      once(place, "holds a no-break space, which matches a plain space only with --loose");
    }
  }

  void once(Supplier<String> place, String warning) {
    if (given.add(warning)) {
      report.warning(place.get() + " " + warning);
    }
  }

  /** Gives the warnings that take the whole list to know. */
  void finish() {
    if (!overlooked.isEmpty()) {
      report.warning(
          (overlooked.size() == 1 ? "the column " : "the columns ")
              + String.join(", ", overlooked.values())
              + (overlooked.size() == 1 ? " is" : " are")
              + " not searched for; give --list-pattern for each column to search for");
    }
    if (onlyId != null && !onlyId.isEmpty() && rows >= MIN_ROWS_FOR_SEVERAL_IDS) {
      report.warning(
          "every row has the id "
              + MessageQuoting.of(onlyId)
              + ", so all are one entry; --list-id names another column");
    }
  }
}
