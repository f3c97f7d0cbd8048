package dev.nearfind.result.hit;

import dev.nearfind.Match;
import dev.nearfind.match.pattern.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A match in a string or an array. */
public record FoundMatch(Targets targets, int target, int start, int end, String text, int rank)
    implements Match, TargetOccurrence {

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FoundMatch that && equalityKey().equals(that.equalityKey());
  }

  @Override
  public int hashCode() {
    return equalityKey().hashCode();
  }

  private List<Object> equalityKey() {
    return List.of(start, end, text, rank, pattern(), patternId(), strand());
  }

  @Override
  public String toString() {
    return start + "-" + end + ": " + text + " (" + errors() + ")";
  }
}
