package dev.nearfind;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a search looks, how many hits it returns, and what it may spend. Immutable. */
public final class SearchOptions {
  private int threads = Runtime.getRuntime().availableProcessors();
  private OptionalLong limit = OptionalLong.empty();
  private OptionalLong maxLines = OptionalLong.empty();
  private OptionalInt best = OptionalInt.empty();
  private OptionalInt around = OptionalInt.empty();
  private boolean fingerprints;
  private Set<String> baseline = Set.of();
  private @Nullable Duration timeout;
  private List<Path> paths = List.of();
  private @Nullable Predicate<String> documentFilter;
  private @Nullable Consumer<String> changeListener;

  private SearchOptions() {}

  /** Returns options for every hit in every document, on all cores. */
  public static SearchOptions defaults() {
    return new SearchOptions();
  }

  /** Returns options that search on this many threads, from 1 to 1,024. */
  public SearchOptions withThreads(int threads) {
    if (threads < 1 || threads > 1024) {
      throw new IllegalArgumentException("threads must be from 1 to 1,024, not " + threads);
    }
    SearchOptions copy = copy();
    copy.threads = threads;
    return copy;
  }

  /** Returns options that stop the search after this many hits. */
  public SearchOptions withLimit(long hits) {
    SearchOptions copy = copy();
    copy.limit = OptionalLong.of(notNegative("the limit", hits));
    return copy;
  }

  /** Returns options that keep only the hits that start on a document's first matching lines. */
  public SearchOptions withMaxLinesPerDocument(long lines) {
    SearchOptions copy = copy();
    copy.maxLines = OptionalLong.of(notNegative("the number of lines", lines));
    return copy;
  }

  /**
   * Returns options that keep this many hits with the fewest errors, and deliver them fewest errors
   * first, ties in the usual order. Memory depends on their number only.
   */
  public SearchOptions withBest(int hits) {
    SearchOptions copy = copy();
    copy.best = OptionalInt.of((int) notNegative("the number of best hits", hits));
    return copy;
  }

  /**
   * Returns options that give each of {@link Results#hits} up to this many characters of its text
   * on each side, from 0 to 65,536, as {@link Hit#before} and {@link Hit#after}. They may hold line
   * breaks, and stop at the edge of a document, record or field.
   */
  public SearchOptions withAround(int characters) {
    if (characters < 0 || characters > Query.MAX_PATTERN_LENGTH) {
      throw new IllegalArgumentException(
          "the characters around a match must be from 0 to 65,536, not " + characters);
    }
    SearchOptions copy = copy();
    copy.around = OptionalInt.of(characters);
    return copy;
  }

  /** Returns options that give each hit its {@link Hit#fingerprint}. */
  public SearchOptions withFingerprints() {
    SearchOptions copy = copy();
    copy.fingerprints = true;
    return copy;
  }

  /**
   * Returns options that drop the matches with these {@linkplain Hit#fingerprint fingerprints}.
   * Limits and counts see only the rest, while the query's own conditions see all matches.
   */
  public SearchOptions withBaseline(Collection<String> fingerprints) {
    SearchOptions copy = copy();
    copy.baseline = Set.copyOf(fingerprints);
    return copy;
  }

  /** Returns options that cut a search short this long after it starts. */
  public SearchOptions withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("the timeout must not be negative: " + timeout);
    }
    SearchOptions copy = copy();
    copy.timeout = timeout;
    return copy;
  }

  /**
   * Returns options that search only the indexed files at or below these paths. The search is
   * refused with {@link IllegalArgumentException} if the index holds nothing there, and so is any
   * scan.
   */
  public SearchOptions withPaths(List<Path> paths) {
    SearchOptions copy = copy();
    copy.paths = List.copyOf(paths);
    return copy;
  }

  /** Returns options that search only the documents whose names pass a thread-safe test. */
  public SearchOptions withDocumentFilter(Predicate<String> filter) {
    SearchOptions copy = copy();
    copy.documentFilter = requireNonNull(filter);
    return copy;
  }

  /**
   * Returns options that check each indexed file with a hit against the disk, and pass its name to
   * {@code listener}, on the thread that takes the results, if it has changed or gone. A file that
   * the process is not permitted to look at does not count as changed.
   */
  public SearchOptions withChangeListener(Consumer<String> listener) {
    SearchOptions copy = copy();
    copy.changeListener = requireNonNull(listener);
    return copy;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns the most hits to deliver. */
  public OptionalLong limit() {
    return limit;
  }

  /** Returns the most matching lines to keep of each document. */
  public OptionalLong maxLinesPerDocument() {
    return maxLines;
  }

  /** Returns how many hits with the fewest errors to keep. */
  public OptionalInt best() {
    return best;
  }

  /** Returns how many characters each hit carries on each side. */
  public OptionalInt around() {
    return around;
  }

  /** Returns whether each hit carries its fingerprint. */
  public boolean hasFingerprints() {
    return fingerprints;
  }

  /** Returns the fingerprints of the matches to drop. */
  public Set<String> baseline() {
    return baseline;
  }

  /** Returns how long a search may run. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /** Returns the paths to search below; none for the whole index. */
  public List<Path> paths() {
    return paths;
  }

  /** Returns the test that a document's name must pass. */
  public Optional<Predicate<String>> documentFilter() {
    return Optional.ofNullable(documentFilter);
  }

  /** Returns who is told of files that have changed. */
  public Optional<Consumer<String>> changeListener() {
    return Optional.ofNullable(changeListener);
  }

  private static long notNegative(String what, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(what + " must not be negative: " + value);
    }
    return value;
  }

  private SearchOptions copy() {
    SearchOptions copy = new SearchOptions();
    copy.threads = threads;
    copy.limit = limit;
    copy.maxLines = maxLines;
    copy.best = best;
    copy.around = around;
    copy.fingerprints = fingerprints;
    copy.baseline = baseline;
    copy.timeout = timeout;
    copy.paths = paths;
    copy.documentFilter = documentFilter;
    copy.changeListener = changeListener;
    return copy;
  }
}
