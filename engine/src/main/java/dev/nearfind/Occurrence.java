package dev.nearfind;

import java.util.Optional;
import java.util.OptionalInt;

/** A span of text that is within the errors allowed of a pattern. Not for users to implement. */
public interface Occurrence {
  /** Returns the pattern, as it was given. */
  String pattern();

  /** Returns the pattern's index in {@link Query#patterns}. */
  int patternIndex();

  /** Returns the id of the pattern's {@link ListEntry}; empty if it has none. */
  default String patternId() {
    return "";
  }

  /** Returns the text that matched. */
  String text();

  /** Returns the number of errors between the pattern and the text. */
  int errors();

  /** Returns how well the text fits the name, from 1 to 100, if the query matches names. */
  default OptionalInt score() {
    return OptionalInt.empty();
  }

  /** Returns the strand, if the query matches both. */
  Optional<Strand> strand();

  /** Works out how the pattern, or on the reverse strand its complement, becomes the text. */
  Alignment alignment();
}
