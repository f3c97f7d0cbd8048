package dev.nearfind;

/**
 * An occurrence in a document. Positions are within the text as it was read, and within the record
 * or field where there is one. Immutable, and equal by value.
 */
public interface Hit extends Occurrence, Location {
  /** Returns the column of its first character, counted in code points from 1. */
  long column();

  /** Returns the index of its first {@code char}, as {@link String#substring} counts. */
  long start();

  /** Returns the index after its last {@code char}. */
  long end();

  /** Returns its start, counted in code points from 0. */
  long codePointStart();

  /** Returns its end, exclusive, counted in code points from 0. */
  long codePointEnd();

  /** Returns the text just before it, as much as {@link SearchOptions#withAround} asks for. */
  default String before() {
    return "";
  }

  /** Returns the text just after it, as much as {@link SearchOptions#withAround} asks for. */
  default String after() {
    return "";
  }

  /**
   * Returns a hash of the entry's own id, or else the pattern, and of the letters and digits of the
   * match with 60 more on each side. It survives a rename, a copy and an edit elsewhere, and is the
   * same in every release. Unless {@link SearchOptions#withFingerprints} asks for it, it may be
   * empty.
   */
  default String fingerprint() {
    return "";
  }
}
