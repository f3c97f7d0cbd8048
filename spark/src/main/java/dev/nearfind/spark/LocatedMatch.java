package dev.nearfind.spark;

import dev.nearfind.Alignment;
import dev.nearfind.Hit;
import dev.nearfind.Match;
import dev.nearfind.Strand;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** A match in the text of a row, with the place that makes it a hit. */
record LocatedMatch(String document, Match match, long line, long column, long codePointStart)
    implements Hit {
  @Override
  public String pattern() {
    return match.pattern();
  }

  @Override
  public int patternIndex() {
    return match.patternIndex();
  }

  @Override
  public String patternId() {
    return match.patternId();
  }

  @Override
  public String text() {
    return match.text();
  }

  @Override
  public int errors() {
    return match.errors();
  }

  @Override
  public OptionalInt score() {
    return match.score();
  }

  @Override
  public Optional<Strand> strand() {
    return match.strand();
  }

  @Override
  public Alignment alignment() {
    return match.alignment();
  }

  @Override
  public long start() {
    return match.start();
  }

  @Override
  public long end() {
    return match.end();
  }

  @Override
  public long codePointEnd() {
    return codePointStart + text().codePointCount(0, text().length());
  }

  @Override
  public OptionalLong recordNumber() {
    return OptionalLong.empty();
  }

  @Override
  public Optional<String> recordId() {
    return Optional.empty();
  }

  @Override
  public Optional<String> field() {
    return Optional.empty();
  }
}
