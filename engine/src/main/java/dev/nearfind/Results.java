package dev.nearfind;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A running search. Take its results once, in one of five forms, and close it.
 *
 * <p>Results are ordered by document name (code point order), then by record and field, start, end
 * and pattern. They are lazy: the search keeps only a little ahead of its reader, so stopping early
 * stops the work. A fault of the index or the input is thrown as {@link UncheckedIOException}.
 * Closing one of the streams closes the search.
 *
 * <p>An interrupt of the thread that takes the results acts as {@link #cancel} does: they end
 * early, the outcome is {@link Outcome#CANCELLED}, and the thread's interrupt flag stays set.
 *
 * <p>One thread at a time may take results; any thread may call {@link #cancel}, {@link #outcome}
 * and {@link #work}. Not for users to implement.
 */
public interface Results extends AutoCloseable {
  /** How a search ended. */
  enum Outcome {
    /** There may be more results to take. */
    RUNNING,
    /** Every result was delivered. */
    COMPLETE,
    /** It stopped at {@link SearchOptions#withLimit}; there may be more. */
    LIMIT_REACHED,
    /** It was cancelled, interrupted or closed before its end. */
    CANCELLED,
    /** It ran past {@link SearchOptions#withTimeout}. */
    TIMED_OUT
  }

  /** Returns the hits. */
  Stream<Hit> hits();

  /** Returns each line that a hit touches, with up to so many lines of context on each side. */
  Stream<Line> lines(int before, int after);

  /** Returns a count for each document that has a hit. */
  Stream<DocumentCount> counts();

  /**
   * Runs the search to its end, and returns the number of hits of each of {@link Query#patterns}.
   */
  long[] tally();

  /**
   * Runs the search to its end, and returns the number of places that each id matches, in the order
   * of the list. A place that several of an id's patterns match counts once. A pattern that has no
   * id stands for one.
   */
  Map<String, Long> tallyById();

  /** Returns how many matches {@link SearchOptions#withBaseline} has dropped so far. */
  long droppedByBaseline();

  /** Stops the search soon. The results then end early, and {@link #outcome} says so. */
  void cancel();

  /** Returns whether the results are complete, and if not, why. */
  Outcome outcome();

  /** Returns the work done so far. */
  Work work();

  /** Describes the pieces and the matchers that were chosen, in a few lines for people to read. */
  String explain();

  @Override
  void close();
}
