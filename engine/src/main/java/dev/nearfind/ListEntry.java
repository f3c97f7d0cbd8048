package dev.nearfind;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in a list, with the id that its matches are reported under, for {@link
 * Query#ofEntries}. Immutable, and equal by its id, pattern, k and columns.
 */
public final class ListEntry {
  private final String id;
  private final boolean numbered;
  private final String pattern;
  private final OptionalInt maxErrors;
  private final Map<String, String> columns;

  ListEntry(
      String id,
      boolean numbered,
      String pattern,
      OptionalInt maxErrors,
      Map<String, String> columns) {
    this.id = requireNonNull(id);
    this.numbered = numbered;
    this.pattern = requireNonNull(pattern);
    this.maxErrors = maxErrors;
    this.columns = columns;
  }

  /** Returns an entry that is allowed as many errors as its query says. An empty id is no id. */
  public static ListEntry of(String id, String pattern) {
    return new ListEntry(id, /* numbered= */ false, pattern, OptionalInt.empty(), Map.of());
  }

  /**
   * Returns an entry whose id is only the number of its row. That changes when a row is inserted
   * above it, so its {@linkplain Hit#fingerprint fingerprints} go by its pattern.
   */
  public static ListEntry ofRow(long row, String pattern) {
    return new ListEntry(
        Long.toString(row), /* numbered= */ true, pattern, OptionalInt.empty(), Map.of());
  }

  /** Returns an entry that is allowed {@code k} errors, whatever its query says. */
  public ListEntry withMaxErrors(int k) {
    return new ListEntry(id, numbered, pattern, OptionalInt.of(k), columns);
  }

  /**
   * Returns an entry that carries these further cells of its row, by the names of their columns.
   */
  public ListEntry withColumns(Map<String, String> columns) {
    return new ListEntry(
        id,
        numbered,
        pattern,
        maxErrors,
        Collections.unmodifiableMap(new LinkedHashMap<>(columns)));
  }

  /** Returns the id. */
  public String id() {
    return id;
  }

  /** Returns whether it has an id that is more than the number of its row. */
  public boolean hasOwnId() {
    return !numbered && !id.isEmpty();
  }

  /** Returns the pattern. */
  public String pattern() {
    return pattern;
  }

  /** Returns the entry's own k, if it has one. */
  public OptionalInt maxErrors() {
    return maxErrors;
  }

  /** Returns the further cells that it carries, in the order given. */
  public Map<String, String> columns() {
    return columns;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListEntry that
        && id.equals(that.id)
        && pattern.equals(that.pattern)
        && maxErrors.equals(that.maxErrors)
        && columns.equals(that.columns);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, pattern, maxErrors);
  }

  @Override
  public String toString() {
    return id + ": " + pattern + (maxErrors.isEmpty() ? "" : ", k = " + maxErrors.getAsInt());
  }
}
