package dev.nearfind.result.hit;

import dev.nearfind.Hit;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.text.TextPosition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A match in a document. Its text may be a view of a string, at most twice as long, that
 * overlapping hits share.
 */
public record FoundHit(
    Targets targets,
    int target,
    TextOrigin origin,
    TextPosition position,
    CharSequence span,
    int rank,
    String before,
    String after,
    String fingerprint)
    implements Hit, TargetOccurrence, TextOriginLocation {
  @Override
  public String text() {
    return span.toString();
  }

  @Override
  public long line() {
    return position.line() + 1;
  }

  @Override
  public long column() {
    return position.column() + 1;
  }

  @Override
  public long start() {
    return position.chars();
  }

  @Override
  public long end() {
    return position.chars() + span.length();
  }

  @Override
  public long codePointStart() {
    return position.characters();
  }

  @Override
  public long codePointEnd() {
    return position.characters() + Character.codePointCount(span, 0, span.length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FoundHit that && equalityKey().equals(that.equalityKey());
  }

  @Override
  public int hashCode() {
    return equalityKey().hashCode();
  }

  private List<Object> equalityKey() {
    return List.of(
        document(),
        recordNumber(),
        recordId(),
        field(),
        position,
        text(),
        rank,
        pattern(),
        patternId(),
        strand());
  }

  @Override
  public String toString() {
    String record = origin.record() == 0 ? "" : ":" + recordId().orElse("" + origin.record());
    return document()
        + record
        + ":"
        + line()
        + ":"
        + column()
        + ": "
        + span
        + " ("
        + errors()
        + ")";
  }
}
