package dev.nearfind;

import java.util.OptionalInt;

/** A query that cannot be run: an empty pattern, too many errors for a pattern, or past a limit. */
public final class InvalidQueryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** What is wrong with a query. */
  public enum Reason {
    /** There is no pattern. */
    NO_PATTERNS,
    /** There are more than {@link Query#MAX_PATTERNS} patterns. */
    TOO_MANY_PATTERNS,
    /** A pattern is empty, or in a loose query has no letter or digit. */
    EMPTY_PATTERN,
    /** A pattern is longer than {@link Query#MAX_PATTERN_LENGTH}. */
    PATTERN_TOO_LONG,
    /** A pattern is no longer than the errors allowed, so it would match everywhere. */
    PATTERN_TOO_SHORT,
    /** The errors allowed are negative, or more than {@link Query#MAX_ERRORS}. */
    ERRORS_OUT_OF_RANGE,
    /**
     * Both strands or IUPAC codes were asked for, and a pattern or a flank is not a nucleotide
     * sequence.
     */
    NOT_NUCLEOTIDES,
    /** Two options were asked for that cannot be combined. The message names them. */
    CONFLICTING_OPTIONS,
    /**
     * A regular expression is not valid, not supported or past a limit. The message has the place.
     */
    INVALID_EXPRESSION
  }

  /** What is wrong. */
  private final Reason reason;

  /** The place of the pattern at fault, or -1. */
  private final int patternIndex;

  InvalidQueryException(Reason reason, int patternIndex, String message) {
    super(message);
    this.reason = reason;
    this.patternIndex = patternIndex;
  }

  /** Returns what is wrong. */
  public Reason reason() {
    return reason;
  }

  /**
   * Returns the place of the pattern at fault among those given to {@link Query#of} or {@link
   * Query#ofEntries}, repeats included, from 0; nothing if the fault is not with one of them.
   */
  public OptionalInt patternIndex() {
    return patternIndex < 0 ? OptionalInt.empty() : OptionalInt.of(patternIndex);
  }
}
