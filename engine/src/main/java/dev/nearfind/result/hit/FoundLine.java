package dev.nearfind.result.hit;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.result.passage.TextOrigin;
import java.util.List;

/** A matching line or context line of a document, or one part of a very long line. */
public record FoundLine(
    TextOrigin origin,
    long line,
    long start,
    String text,
    List<Hit> hits,
    boolean isContext,
    boolean startsLine,
    boolean endsLine)
    implements Line, TextOriginLocation {

  @Override
  public String toString() {
    char separator = isContext ? '-' : ':';
    return document() + separator + line + separator + text;
  }
}
