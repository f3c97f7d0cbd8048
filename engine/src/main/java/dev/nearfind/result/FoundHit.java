package dev.nearfind.result;

import dev.nearfind.Hit;
import dev.nearfind.passage.TextOrigin;
import dev.nearfind.text.TextPosition;
import dev.nearfind.verify.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hit. It keeps its own text, and at most as much again of the text around it. */
record FoundHit(
    Targets targets, int target, TextOrigin origin, TextPosition at, CharSequence span, int errors)
    implements Hit, AbstractOccurrence, AbstractLocation {
  @Override
  public String text() {
    return span.toString();
  }

  @Override
  public long line() {
    return at.line() + 1;
  }

  @Override
  public long column() {
    return at.column() + 1;
  }

  @Override
  public long start() {
    return at.chars();
  }

  @Override
  public long end() {
    return at.chars() + span.length();
  }

  @Override
  public long codePointStart() {
    return at.characters();
  }

  @Override
  public long codePointEnd() {
    return at.characters() + Character.codePointCount(span, 0, span.length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FoundHit that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<Object> values() {
    return List.of(
        document(), recordNumber(), recordId(), field(), at, text(), errors, pattern(), strand());
  }

  @Override
  public String toString() {
    String record = origin.record() == 0 ? "" : ":" + recordId().orElse("" + origin.record());
    return document() + record + ":" + line() + ":" + column() + ": " + span + " (" + errors + ")";
  }
}
