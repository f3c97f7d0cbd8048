package dev.nearfind.frontend.list;

import dev.nearfind.read.list.ColumnKind;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses what each column of a list is for, from the headers and the first rows. */
public final class ColumnRoles {
  /** What a column is used for. */
  public enum Role {
    UNUSED,
    NAMES,
    GIVEN_NAME,
    /** What stands between the given and the family name. */
    NAME_PART,
    FAMILY_NAME,
    IDS,
    ERRORS
  }

  private static final int SAMPLE_ROWS = 200;

  /** An id that this many rows share on average is that of a list or a group, not of an entry. */
  private static final int MAX_ROWS_FOR_AN_ID = 25;

  private static final Pattern ID_OF_A_GROUP =
      Pattern.compile(
          "(watch)?(list|batch|source|dataset|program(me)?|regime|country|type|category).+");
  private static final Pattern NUMBERED_NAME = Pattern.compile("name\\d+");
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z* -]+");

  private final ListTable table;
  private final List<ColumnKind> kinds;
  private final List<Role> roles;
  private final List<String> doubts = new ArrayList<>();

  public ColumnRoles(ListTable table) {
    this.table = table;
    kinds = table.columns().stream().map(ColumnKind::of).toList();
    roles = new ArrayList<>(Collections.nCopies(kinds.size(), Role.UNUSED));
    if (!kinds.isEmpty()) {
      columnsOf(ColumnKind.ERRORS).stream()
          .limit(1)
          .forEach(column -> roles.set(column, Role.ERRORS));
      chooseIds();
      columnsOf(ColumnKind.ALIAS).forEach(column -> roles.set(column, Role.NAMES));
      if (!choosePatterns() && !chooseNames()) {
        chooseByContent();
      }
      doubtUnusedNames();
    }
  }

  public List<Role> roles() {
    return roles;
  }

  /** Returns why the guess may be wrong, in words for the user. */
  public List<String> doubts() {
    return doubts;
  }

  private void chooseIds() {
    int best = -1;
    long mostValues = 0;
    for (int column : columnsOf(ColumnKind.ID)) {
      List<String> cells = cells(column, Integer.MAX_VALUE).toList();
      long values = cells.stream().distinct().count();
      boolean isPlain = looseHeader(column).equals("id");
      boolean isShared = values == 1 && cells.size() > (isPlain ? 5 : 1);
      boolean isOfGroup =
          ID_OF_A_GROUP.matcher(looseHeader(column)).matches() && values < cells.size();
      if (isShared || isOfGroup || cells.size() > values * MAX_ROWS_FOR_AN_ID) {
        doubts.add(quoted(column) + " repeats from row to row, so it is not used for ids");
      } else if (isPlain || values > mostValues) {
        best = column;
        mostValues = isPlain ? Long.MAX_VALUE : values;
      }
    }
    if (best >= 0) {
      roles.set(best, Role.IDS);
      doubts.clear();
    }
  }

  /** Beside a pattern or a sequence, a name is a label. */
  private boolean choosePatterns() {
    List<Integer> chosen = new ArrayList<>(columnsOf(ColumnKind.PATTERN));
    if (chosen.isEmpty()) {
      chosen.addAll(columnsOf(ColumnKind.SEQUENCE));
      chosen.removeIf(column -> !holdsForMost(column, cell -> RESIDUES.matcher(cell).matches()));
    }
    chosen.forEach(column -> roles.set(column, Role.NAMES));
    List<Integer> labels = columnsOf(ColumnKind.NAME);
    if (!chosen.isEmpty() && !labels.isEmpty()) {
      doubts.add(
          quoted(chosen.getFirst()) + " is searched for, and not " + quoted(labels.getFirst()));
      if (!roles.contains(Role.IDS)) {
        roles.set(labels.getFirst(), Role.IDS);
      }
    }
    return !chosen.isEmpty();
  }

  private boolean chooseNames() {
    List<Integer> names = new ArrayList<>(columnsOf(ColumnKind.NAME));
    // "Company" beside the name of a person is where that person works.
    boolean hasParts =
        kinds.contains(ColumnKind.GIVEN_NAME) || kinds.contains(ColumnKind.FAMILY_NAME);
    if (hasParts || names.stream().anyMatch(this::isCertain)) {
      names.removeIf(column -> !isCertain(column));
    }
    int given = first(columnsOf(ColumnKind.GIVEN_NAME));
    int family = first(columnsOf(ColumnKind.FAMILY_NAME));
    int part = Math.max(given, family);
    if ((given < 0) != (family < 0) && !names.isEmpty() && !includes(names.getFirst(), part)) {
      int other = names.removeFirst();
      doubts.add(quoted(other) + " is taken as the " + (given < 0 ? "given" : "family") + " name");
      given = given < 0 ? other : given;
      family = family < 0 ? other : family;
    }
    names.forEach(column -> roles.set(column, Role.NAMES));
    if (given >= 0 && family >= 0) {
      roles.set(given, Role.GIVEN_NAME);
      roles.set(family, Role.FAMILY_NAME);
      columnsOf(ColumnKind.MIDDLE_NAME).forEach(column -> roles.set(column, Role.NAME_PART));
    } else if (names.isEmpty() && part >= 0) {
      roles.set(part, Role.NAMES);
      if (kinds.size() > 1) {
        doubts.add("only a part of each name was found, in " + quoted(part));
      }
    }
    return !names.isEmpty() || part >= 0;
  }

  /** Returns whether one column holds whole names, of which another has a part. */
  private boolean includes(int whole, int part) {
    List<List<List<String>>> both =
        sample().filter(row -> !cell(row, whole).isEmpty() && !cell(row, part).isEmpty()).toList();
    long including =
        both.stream()
            .filter(
                row ->
                    LooseCharacters.reduce(cell(row, whole))
                        .contains(LooseCharacters.reduce(cell(row, part))))
            .count();
    return 2 * including > both.size();
  }

  private void chooseByContent() {
    List<Integer> free = all().filter(column -> roles.get(column) == Role.UNUSED).toList();
    List<Integer> chosen =
        new ArrayList<>(
            free.stream()
                .filter(column -> NUMBERED_NAME.matcher(looseHeader(column)).matches())
                .toList());
    if (chosen.isEmpty()) {
      free.stream()
          .max(
              Comparator.comparing(this::mentionsName)
                  .thenComparingLong(this::letters)
                  .thenComparingInt(column -> -column))
          .ifPresent(chosen::add);
    }
    if (chosen.isEmpty() && !roles.contains(Role.NAMES)) {
      chosen.add(0);
    }
    chosen.forEach(column -> roles.set(column, Role.NAMES));
    if (kinds.size() > 1 && !chosen.isEmpty()) {
      doubts.add("the column of names is a guess");
    }
  }

  private void doubtUnusedNames() {
    all()
        .filter(column -> roles.get(column) == Role.UNUSED && kinds.get(column) == ColumnKind.OTHER)
        .filter(column -> mentionsName(column) && letters(column) > 0)
        .forEach(column -> doubts.add(quoted(column) + " is not searched for"));
  }

  private long letters(int column) {
    return cells(column, SAMPLE_ROWS)
        .flatMapToInt(String::codePoints)
        .filter(Character::isLetter)
        .count();
  }

  private boolean holdsForMost(int column, Predicate<String> test) {
    return 2 * cells(column, SAMPLE_ROWS).filter(test).count() > cells(column, SAMPLE_ROWS).count();
  }

  /** Returns the filled cells of a column's first rows. */
  private Stream<String> cells(int column, int rows) {
    return table.rows().stream()
        .limit(rows)
        .map(row -> cell(row, column))
        .filter(cell -> !cell.isEmpty());
  }

  private Stream<List<List<String>>> sample() {
    return table.rows().stream().limit(SAMPLE_ROWS);
  }

  private static String cell(List<List<String>> row, int column) {
    return column < row.size() ? String.join(" ", row.get(column)) : "";
  }

  private Stream<Integer> all() {
    return IntStream.range(0, kinds.size()).boxed();
  }

  private List<Integer> columnsOf(ColumnKind kind) {
    return all().filter(column -> kinds.get(column) == kind).toList();
  }

  private static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.getFirst();
  }

  private boolean isCertain(int column) {
    return ColumnKind.isHeader(List.of(table.columns().get(column)));
  }

  private boolean mentionsName(int column) {
    return looseHeader(column).contains("name");
  }

  private String looseHeader(int column) {
    return LooseCharacters.reduce(table.columns().get(column));
  }

  private String quoted(int column) {
    return MessageQuoting.of(table.columns().get(column));
  }
}
