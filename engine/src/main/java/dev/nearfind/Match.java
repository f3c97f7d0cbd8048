package dev.nearfind;

/** An occurrence in a string or an array. Immutable, and equal by value. */
public interface Match extends Occurrence {
  /** Returns the index of its first {@code char}, or byte in an array. */
  int start();

  /**
   * Returns the index after its last one, so that {@code substring(start(), end())} is its text.
   */
  int end();
}
