package dev.nearfind;

import java.util.Optional;
import java.util.OptionalLong;

/** A line of a document. Not for users to implement. */
public interface Location {
  /**
   * Returns the document's name: the id that it was given, or its path, which is relative to the
   * current folder if it lies below it.
   */
  String document();

  /** Returns the record's place in its document, from 1, if the document has records. */
  OptionalLong recordNumber();

  /** Returns the record's id, if it has one. */
  Optional<String> recordId();

  /** Returns the field of the record, if it has fields. */
  Optional<String> field();

  /** Returns the number of the line, from 1, within the document, record or field. */
  long line();
}
