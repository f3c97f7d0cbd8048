package dev.nearfind.result;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.passage.TextOrigin;
import java.util.List;

/** A line, or a part of a long one. */
record FoundLine(
    TextOrigin origin,
    long line,
    long start,
    String text,
    List<Hit> hits,
    boolean isContext,
    boolean startsLine,
    boolean endsLine)
    implements Line, AbstractLocation {

  @Override
  public String toString() {
    char separator = isContext ? '-' : ':';
    return document() + separator + line + separator + text;
  }
}
