package dev.nearfind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in a list, with the id that its matches are reported under, for {@link
 * Query#ofEntries}. Immutable, and equal by value.
 */
public final class ListEntry {
  private final String id;
  private final String pattern;
  private final OptionalInt maxErrors;

  private ListEntry(String id, String pattern, OptionalInt maxErrors) {
    this.id = requireNonNull(id);
    this.pattern = requireNonNull(pattern);
    this.maxErrors = maxErrors;
  }

  /** Returns an entry that is allowed as many errors as its query says. An empty id is no id. */
  public static ListEntry of(String id, String pattern) {
    return new ListEntry(id, pattern, OptionalInt.empty());
  }

  /** Returns an entry that is allowed {@code k} errors, whatever its query says. */
  public ListEntry withMaxErrors(int k) {
    return new ListEntry(id, pattern, OptionalInt.of(k));
  }

  /** Returns the id. */
  public String id() {
    return id;
  }

  /** Returns the pattern. */
  public String pattern() {
    return pattern;
  }

  /** Returns the entry's own k, if it has one. */
  public OptionalInt maxErrors() {
    return maxErrors;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListEntry that
        && id.equals(that.id)
        && pattern.equals(that.pattern)
        && maxErrors.equals(that.maxErrors);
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
