package dev.nearfind.spark;

/**
 * A corpus that cannot be used: a column is missing or of the wrong type, a row has no id or no
 * text, or an id would be in an index twice.
 */
public final class InvalidCorpusException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidCorpusException(String message) {
    super(message);
  }
}
