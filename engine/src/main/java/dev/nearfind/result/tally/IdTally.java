package dev.nearfind.result.tally;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the places that each id of a list matches. Overlapping matches of different patterns of an
 * id are one place. Matches of the same pattern count as they do in a plain tally, unless a match
 * of another pattern covers them. A pattern with no id is counted by itself.
 */
public final class IdTally {
  /** The latest place of one id in the current text. */
  private static final class Place {
    final Set<Integer> patterns = new HashSet<>();
    long end;
    int furthestPattern;
  }

  private record Text(String document, OptionalLong record, Optional<String> field) {}

  private record Span(long start, long end, int pattern) {}

  /** For each pattern, the index of the first pattern with the same id. */
  private final int[] firstWithId;

  private final long[] counts;
  private final Map<Integer, Place> places = new HashMap<>();

  /** The hits so far, if they come in any order; null if they come in the order of the results. */
  private final @Nullable Map<Text, List<Span>> unsorted;

  private @Nullable Text currentText;

  /** Starts a tally for the hits of a search with these options. */
  public IdTally(Query query, SearchOptions options) {
    firstWithId = new int[query.patterns().size()];
    counts = new long[firstWithId.length];
    unsorted = options.best().isPresent() ? new HashMap<>() : null;
    Map<String, Integer> firsts = new HashMap<>();
    for (int pattern = 0; pattern < firstWithId.length; pattern++) {
      String id = query.patternId(pattern);
      Integer first = id.isEmpty() ? null : firsts.putIfAbsent(id, pattern);
      firstWithId[pattern] = first == null ? pattern : first;
    }
  }

  public void add(Hit hit) {
    add(
        new Text(hit.document(), hit.recordNumber(), hit.field()),
        new Span(hit.codePointStart(), hit.codePointEnd(), hit.patternIndex()));
  }

  /** Adds a match in a document that has no records. */
  public void add(String document, long start, long end, int patternIndex) {
    add(
        new Text(document, OptionalLong.empty(), Optional.empty()),
        new Span(start, end, patternIndex));
  }

  private void add(Text text, Span span) {
    if (unsorted != null) {
      unsorted.computeIfAbsent(text, unused -> new ArrayList<>()).add(span);
    } else {
      count(text, span);
    }
  }

  private void count(Text text, Span span) {
    if (!text.equals(currentText)) {
      currentText = text;
      places.clear();
    }
    int row = firstWithId[span.pattern];
    Place place = places.computeIfAbsent(row, unused -> new Place());
    boolean isCovered = span.end <= place.end && place.furthestPattern != span.pattern;
    if (span.start >= place.end || (place.patterns.contains(span.pattern) && !isCovered)) {
      counts[row]++;
      place.patterns.clear();
      place.end = 0;
    }
    place.patterns.add(span.pattern);
    if (span.end > place.end) {
      place.end = span.end;
      place.furthestPattern = span.pattern;
    }
  }

  /** Returns the count of each id at the index of its first pattern, once all hits are added. */
  public long[] counts() {
    if (unsorted != null) {
      Comparator<Span> order =
          Comparator.comparingLong(Span::start)
              .thenComparingLong(Span::end)
              .thenComparingInt(Span::pattern);
      unsorted.forEach(
          (text, spans) -> spans.stream().sorted(order).forEach(span -> count(text, span)));
      unsorted.clear();
    }
    return counts;
  }

  /** Returns the index of the first pattern of each id, in the order of the list. */
  public int[] rows() {
    return IntStream.range(0, counts.length)
        .filter(pattern -> firstWithId[pattern] == pattern)
        .toArray();
  }
}
