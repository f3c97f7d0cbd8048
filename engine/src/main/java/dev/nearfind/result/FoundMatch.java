package dev.nearfind.result;

import dev.nearfind.Match;
import dev.nearfind.verify.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A match in a string or an array. */
record FoundMatch(Targets targets, int target, int start, int end, String text, int errors)
    implements Match, AbstractOccurrence {

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FoundMatch that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<Object> values() {
    return List.of(start, end, text, errors, pattern(), strand());
  }

  @Override
  public String toString() {
    return start + "-" + end + ": " + text + " (" + errors + ")";
  }
}
