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
}
