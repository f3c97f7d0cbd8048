package dev.nearfind.read.list;

import dev.nearfind.files.ListOptions;
import dev.nearfind.option.TypedText;
import dev.nearfind.read.records.HeaderClues;
import dev.nearfind.text.MessageQuoting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a list that hold its patterns, its ids and its values of k, and those that are
 * kept.
 *
 * @param id a column's index, or -1 if there is none; so is {@code k}
 * @param overlooked the unused columns whose headers say that they hold patterns too
 * @param isOnlyColumn whether the pattern column was chosen only because there is no other
 */
record ListColumns(
    List<Integer> patterns,
    int id,
    int k,
    List<Integer> kept,
    List<Integer> overlooked,
    boolean isOnlyColumn) {
  private static final List<String> DEFAULT_PATTERN_NAMES = List.of("pattern", "name", "sequence");
  private static final int MAX_LISTED_NAMES = 50;

  static HeaderClues headerClues(ListOptions options) {
    List<String> names = new ArrayList<>(options.patternColumns());
    if (names.isEmpty()) {
      names.addAll(DEFAULT_PATTERN_NAMES);
    }
    names.add(options.idColumn().orElse("id"));
    return new HeaderClues(names, name -> false, options.headerRow().orElse(0));
  }

  static boolean isDefaultForPatterns(String name) {
    return DEFAULT_PATTERN_NAMES.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Throws {@link IllegalArgumentException} if a column that is needed is missing. */
  static ListColumns choose(List<String> names, ListOptions options) {
    List<Integer> patterns = new ArrayList<>();
    for (String name : options.patternColumns()) {
      patterns.addAll(require(name, names));
    }
    for (String name : DEFAULT_PATTERN_NAMES) {
      if (patterns.isEmpty()) {
        patterns.addAll(find(name, names));
      }
    }
    boolean isOnlyColumn = patterns.isEmpty();
    if (isOnlyColumn) {
      IntStream.range(0, names.size()).filter(i -> !names.get(i).isEmpty()).forEach(patterns::add);
      if (patterns.size() != 1) {
        throw missing(
            "'pattern', 'name' or 'sequence'",
            names,
            "; choose one with --list-pattern, or the header with --list-header-row, or use -f for a list with no header");
      }
    }
    List<Integer> ids =
        options.idColumn().map(name -> require(name, names)).orElseGet(() -> find("id", names));
    List<Integer> ks = new ArrayList<>(find("k", names));
    ks.removeAll(patterns);
    ks.removeAll(ids);
    List<Integer> kept =
        options.keptColumns().stream().map(name -> first(require(name, names))).toList();
    List<Integer> overlooked = new ArrayList<>();
    for (int column = 0; column < names.size() && options.patternColumns().isEmpty(); column++) {
      if (holdsMorePatterns(names.get(column))
          && !patterns.contains(column)
          && !ids.contains(column)
          && !kept.contains(column)) {
        overlooked.add(column);
      }
    }
    return new ListColumns(patterns, first(ids), first(ks), kept, overlooked, isOnlyColumn);
  }

  /** A name beside a pattern or a sequence is usually its label, so it is not one of these. */
  private static boolean holdsMorePatterns(String header) {
    return switch (ColumnKind.of(header)) {
      case SEQUENCE, GIVEN_NAME, FAMILY_NAME, ALIAS -> true;
      default -> false;
    };
  }

  private static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.getFirst();
  }

  /** Returns the columns of this name, or else those that differ from it only in case. */
  static List<Integer> find(String name, List<String> names) {
    String wanted = clean(name);
    boolean exact = names.contains(wanted);
    return IntStream.range(0, names.size())
        .filter(i -> exact ? names.get(i).equals(wanted) : names.get(i).equalsIgnoreCase(wanted))
        .boxed()
        .toList();
  }

  /** Returns a column's name in the form in which names are compared. */
  static String clean(String name) {
    return TypedText.normalize(name.replace('\u00A0', ' ').strip());
  }

  private static List<Integer> require(String name, List<String> names) {
    List<Integer> columns = find(name, names);
    if (columns.isEmpty()) {
      throw missing(MessageQuoting.of(name), names, "");
    }
    return columns;
  }

  private static IllegalArgumentException missing(String what, List<String> names, String advice) {
    List<String> existing = names.stream().filter(name -> !name.isEmpty()).toList();
    return new IllegalArgumentException(
        "there is no column "
            + what
            + "; the columns are "
            + String.join(
                ", ", existing.stream().limit(MAX_LISTED_NAMES).map(MessageQuoting::of).toList())
            + (existing.size() > MAX_LISTED_NAMES ? " and more" : "")
            + advice);
  }
}
