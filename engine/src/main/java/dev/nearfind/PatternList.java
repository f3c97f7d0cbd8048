package dev.nearfind;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.regex.RegexParser;
import dev.nearfind.text.regex.RegexSyntaxException;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.Nucleotides;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of a query in the order given, packed as UTF-8 so that millions of them stay small.
 * A repeated pattern is dropped, unless it is repeated under another id.
 */
final class PatternList extends AbstractList<String> implements RandomAccess {
  static final PatternList EMPTY = of(List.of());

  static final String ALL_DROPPED =
      "has no letter or digit, and loose matching compares only those";

  private final PackedByteStrings strings;

  /** The ids and each entry's own k, or null if the patterns were given as plain strings. */
  private final @Nullable EntryTable entries;

  /** The positions, among the patterns as they were given, of those that were dropped. */
  private final IntList droppedRepeats;

  private PatternList(
      PackedByteStrings strings, @Nullable EntryTable entries, IntList droppedRepeats) {
    this.strings = strings;
    this.entries = entries;
    this.droppedRepeats = droppedRepeats;
  }

  static PatternList of(Iterable<String> given) {
    checkSize(given);
    ByteStringSet distinct = new ByteStringSet();
    IntList droppedRepeats = new IntList();
    int position = 0;
    for (String pattern : given) {
      int known = distinct.strings().size();
      if (checkAndAdd(pattern, position, distinct) < known) {
        droppedRepeats.add(position);
      }
      position++;
    }
    return new PatternList(distinct.strings(), null, droppedRepeats);
  }

  static PatternList ofEntries(Iterable<ListEntry> given) {
    checkSize(given);
    ByteStringSet distinct = new ByteStringSet();
    EntryTable.Builder entries = new EntryTable.Builder();
    IntList droppedRepeats = new IntList();
    int position = 0;
    for (ListEntry entry : given) {
      String pattern = entry.pattern();
      int stringIndex = checkAndAdd(pattern, position, distinct);
      int k = entry.maxErrors().orElse(0);
      if (k != 0 && !allows(k, pattern.codePointCount(0, pattern.length()))) {
        throw badErrors(pattern, position, k, /* loose= */ false);
      }
      if (!entries.add(entry, stringIndex)) {
        droppedRepeats.add(position);
      }
      position++;
    }
    return new PatternList(distinct.strings(), entries.build(), droppedRepeats);
  }

  /** Returns this list with more patterns that are never reported, so that a fault has no index. */
  PatternList plusUnreported(String... more) {
    List<String> all = new ArrayList<>(this);
    Collections.addAll(all, more);
    try {
      return of(all);
    } catch (InvalidQueryException e) {
      throw new InvalidQueryException(e.reason(), -1, String.valueOf(e.getMessage()));
    }
  }

  private static void checkSize(Iterable<?> given) {
    if (given instanceof Collection<?> all && all.size() > Query.MAX_PATTERNS) {
      throw tooMany();
    }
  }

  /** Returns the pattern's index in the set. */
  private static int checkAndAdd(String pattern, int position, ByteStringSet distinct) {
    if (position == Query.MAX_PATTERNS) {
      throw tooMany();
    }
    if (pattern.isEmpty()) {
      throw new InvalidQueryException(Reason.EMPTY_PATTERN, position, "a pattern is empty");
    }
    if (isTooLong(pattern)) {
      throw invalid(
          pattern,
          position,
          Reason.PATTERN_TOO_LONG,
          "is longer than the limit of 65,536 characters");
    }
    byte[] utf8 = Utf8.encode(pattern);
    return distinct.add(utf8, 0, utf8.length);
  }

  static boolean isTooLong(String text) {
    return text.length() > Query.MAX_PATTERN_LENGTH
        && text.codePointCount(0, text.length()) > Query.MAX_PATTERN_LENGTH;
  }

  private static InvalidQueryException tooMany() {
    return new InvalidQueryException(
        Reason.TOO_MANY_PATTERNS, -1, "there are more patterns than the limit of 10 million");
  }

  @Override
  public String get(int index) {
    int string = stringIndex(index);
    return Utf8.decode(strings.bytes(), strings.start(string), strings.end(string));
  }

  @Override
  public int size() {
    return entries == null ? strings.size() : entries.size();
  }

  /** Reports {@link Spliterator#DISTINCT} if no pattern repeats, which saves the matcher a pass. */
  @Override
  public Spliterator<String> spliterator() {
    return Spliterators.spliterator(
        this, Spliterator.ORDERED | (size() == strings.size() ? Spliterator.DISTINCT : 0));
  }

  private int stringIndex(int index) {
    Objects.checkIndex(index, size());
    return entries == null ? index : entries.stringIndex(index);
  }

  /** Returns whether another list has the same ids, if it has the same patterns. */
  boolean sameIds(PatternList other) {
    return (entries == null || other.entries == null)
        ? hasIds() == other.hasIds()
        : entries.sameIds(other.entries);
  }

  ListEntry entry(int index) {
    return entries == null ? ListEntry.of("", get(index)) : entries.entry(index, get(index));
  }

  boolean hasIds() {
    return entries != null;
  }

  /** Returns a pattern's id, which is empty if it has none. */
  String id(int index) {
    Objects.checkIndex(index, size());
    return entries == null ? "" : entries.id(index);
  }

  private int characters(int index, boolean loose) {
    if (loose) {
      return LooseCharacters.countCharacters(get(index));
    }
    int string = stringIndex(index);
    return Utf8.countCharacters(strings.bytes(), strings.start(string), strings.end(string));
  }

  /** Returns the k of each pattern in a query that allows no errors itself. */
  short[] ownErrors() {
    short[] errors = new short[size()];
    for (int index = 0; entries != null && index < errors.length; index++) {
      errors[index] = (short) entries.ownErrors(index);
    }
    return errors;
  }

  /** Returns the k of each pattern under a query's settings, and refuses any that is too high. */
  short[] errorsWith(QuerySettings settings) {
    boolean regex = settings.has(QuerySettings.Switch.REGULAR_EXPRESSIONS);
    boolean loose = settings.has(QuerySettings.Switch.LOOSE);
    short[] errors = ownErrors();
    for (int index = 0; index < errors.length; index++) {
      int length = regex ? shortestMatch(index, settings) : characters(index, loose);
      int k = errors[index];
      if (entries == null || entries.takesQueryErrors(index)) {
        int allowed = settings.allowance.errorsFor(index, length);
        k = allowed < 0 ? allowed : Math.max(k, allowed);
      }
      if (regex && k >= length && k <= Query.MAX_ERRORS) {
        throw invalid(
            get(index),
            givenPosition(index),
            Reason.PATTERN_TOO_SHORT,
            "is too short for k = "
                + k
                + ": k must be less than the length of its shortest match, "
                + length);
      }
      // A name makes no use of its k, so it need not be longer than that.
      boolean isName =
          settings.has(QuerySettings.Switch.NAMES) && !LooseCharacters.isMostlyDigits(get(index));
      if (!allows(k, isName && length > 0 ? Integer.MAX_VALUE : length)) {
        throw badErrors(get(index), givenPosition(index), k, loose);
      }
      errors[index] = (short) k;
    }
    return errors;
  }

  /**
   * Returns the fewest characters that an expression matches, and refuses one that is not valid.
   */
  private int shortestMatch(int index, QuerySettings settings) {
    boolean acrossLines = settings.has(QuerySettings.Switch.ACROSS_LINES);
    int shortest;
    try {
      shortest = RegexParser.shortestMatch(get(index), acrossLines);
    } catch (RegexSyntaxException e) {
      throw invalid(
          get(index),
          givenPosition(index),
          Reason.INVALID_EXPRESSION,
          String.valueOf(e.getMessage()));
    }
    if (shortest == 0) {
      throw invalid(
          get(index),
          givenPosition(index),
          Reason.EMPTY_PATTERN,
          "can match the empty string, so it would match everywhere");
    }
    return shortest;
  }

  private static boolean allows(int k, int length) {
    return k >= 0 && k <= Query.MAX_ERRORS && k < length;
  }

  private static InvalidQueryException badErrors(
      String pattern, int position, int k, boolean loose) {
    int length =
        loose
            ? LooseCharacters.countCharacters(pattern)
            : pattern.codePointCount(0, pattern.length());
    if (length == 0) {
      return invalid(pattern, position, Reason.EMPTY_PATTERN, ALL_DROPPED);
    }
    if (k < 0 || k > Query.MAX_ERRORS) {
      return invalid(
          pattern,
          position,
          Reason.ERRORS_OUT_OF_RANGE,
          "gets k = " + k + ", outside the limit of 0 to 1,000");
    }
    return invalid(
        pattern,
        position,
        Reason.PATTERN_TOO_SHORT,
        "is too short for k = "
            + k
            + ": k must be less than its length"
            + (loose ? " in letters and digits, " : ", ")
            + length);
  }

  /** Refuses the first pattern that is not made of nucleotide codes, with this complaint. */
  void requireNucleotides(String complaint) {
    for (int index = 0; index < size(); index++) {
      if (!Nucleotides.isSequence(get(index))) {
        throw invalid(get(index), givenPosition(index), Reason.NOT_NUCLEOTIDES, complaint);
      }
    }
  }

  /** Returns a pattern's position among those that were given, dropped repeats included. */
  private int givenPosition(int index) {
    int position = index;
    for (int i = 0; i < droppedRepeats.size() && droppedRepeats.get(i) <= position; i++) {
      position++;
    }
    return position;
  }

  private static InvalidQueryException invalid(
      String pattern, int position, Reason reason, String complaint) {
    return new InvalidQueryException(
        reason, position, "the pattern " + MessageQuoting.of(pattern) + " " + complaint);
  }
}
