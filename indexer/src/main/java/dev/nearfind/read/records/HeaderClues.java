package dev.nearfind.read.records;

import java.util.List;
import java.util.function.Predicate;

/**
 * What tells the header of a table from a title above it.
 *
 * @param wanted the names of the columns that are looked for
 * @param isUsual says whether any other text is a usual name for a column
 * @param line the line that the user says it is on, or 0
 */
public record HeaderClues(List<String> wanted, Predicate<String> isUsual, long line) {
  public static HeaderClues of(List<String> wanted) {
    return new HeaderClues(wanted, name -> false, 0);
  }

  /** Returns whether the header may be on a line. */
  public boolean allows(long candidate) {
    return line == 0 || line == candidate;
  }

  /** Counts the wanted and the usual names in a row. */
  public int namesIn(List<String> row) {
    long found =
        wanted.stream()
            .map(String::strip)
            .filter(name -> row.stream().anyMatch(name::equalsIgnoreCase))
            .count();
    return (int) (found + row.stream().filter(isUsual).count());
  }

  /** Refuses a line that the user has named, once no header was found there. */
  public void refuseIfNamed(String lineName) {
    if (line > 0) {
      throw new IllegalArgumentException(
          "there is no header on " + lineName + " " + line + ": no row that has text starts there");
    }
  }
}
