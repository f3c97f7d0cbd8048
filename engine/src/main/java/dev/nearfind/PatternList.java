package dev.nearfind;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.collect.ByteStringSet;
import dev.nearfind.collect.IntList;
import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Distinct patterns in the order given, packed as UTF-8 so that millions of them stay small. */
final class PatternList extends AbstractList<String> implements RandomAccess {
  static final PatternList EMPTY = new PatternList(List.of());

  private final PackedByteStrings patterns;
  private final IntList repeatsGivenAt = new IntList();

  PatternList(Iterable<String> given) {
    if (given instanceof Collection<String> all && all.size() > Query.MAX_PATTERNS) {
      throw tooMany();
    }
    ByteStringSet distinct = new ByteStringSet();
    patterns = distinct.strings();
    int place = 0;
    for (String pattern : given) {
      check(pattern, place);
      byte[] utf8 = Utf8.encode(pattern);
      int known = patterns.size();
      if (distinct.add(utf8, 0, utf8.length) < known) {
        repeatsGivenAt.add(place);
      }
      place++;
    }
  }

  private static void check(String pattern, int place) {
    if (place == Query.MAX_PATTERNS) {
      throw tooMany();
    }
    if (pattern.isEmpty()) {
      throw new InvalidQueryException(Reason.EMPTY_PATTERN, place, "a pattern is empty");
    }
    if (pattern.length() > Query.MAX_PATTERN_LENGTH
        && pattern.codePointCount(0, pattern.length()) > Query.MAX_PATTERN_LENGTH) {
      throw new InvalidQueryException(
          Reason.PATTERN_TOO_LONG,
          place,
          "the pattern "
              + MessageQuoting.of(pattern)
              + " is longer than the limit of 65,536 characters");
    }
  }

  private static InvalidQueryException tooMany() {
    return new InvalidQueryException(
        Reason.TOO_MANY_PATTERNS, -1, "there are more patterns than the limit of 10 million");
  }

  @Override
  public String get(int index) {
    Objects.checkIndex(index, size());
    return Utf8.decode(patterns.bytes(), patterns.start(index), patterns.end(index));
  }

  @Override
  public int size() {
    return patterns.size();
  }

  int characters(int index) {
    return Utf8.countCharacters(patterns.bytes(), patterns.start(index), patterns.end(index));
  }

  /** Returns the refusal of one pattern. The complaint continues "the pattern 'x' ". */
  InvalidQueryException refuse(int index, Reason reason, String complaint) {
    int place = index;
    for (int i = 0; i < repeatsGivenAt.size() && repeatsGivenAt.get(i) <= place; i++) {
      place++;
    }
    return new InvalidQueryException(
        reason, place, "the pattern " + MessageQuoting.of(get(index)) + " " + complaint);
  }
}
