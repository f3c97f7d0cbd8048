package dev.nearfind;

/** What counts as one error. */
public enum Distance {
  /** A character is inserted, deleted or replaced. */
  LEVENSHTEIN,
  /** As {@link #LEVENSHTEIN}, or two neighbours are swapped (optimal string alignment). */
  DAMERAU,
  /** A character is replaced. Every window within the limit is a match. */
  HAMMING
}
