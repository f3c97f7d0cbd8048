package dev.nearfind.sink;

import org.jspecify.annotations.Nullable;

/**
 * Receives the text of one source as it is read: a scan verifies it, and an index stores it.
 *
 * <p>A source holds documents (an archive holds many), and a document holds either plain text or
 * records. Starting one ends the one before. When a sink cannot go on it throws {@link Stopped},
 * which readers must let through: it is no fault of the source.
 */
public interface TextSink {
  /**
   * Starts a document.
   *
   * @param member what to add to the source's name: nothing for the source itself, or a suffix such
   *     as {@code !/notes/a.txt}
   */
  void document(String member);

  /**
   * Starts a record of the current document, or another field of the current record.
   *
   * @param number the record's place in the document, from 1; the same for each of its fields
   */
  void record(long number, @Nullable String id, @Nullable String field);

  /** Adds well-formed UTF-8 that ends with a whole character. The array is not kept. */
  void write(byte[] utf8, int offset, int length);

  /** Says that no more input is ready, so that what has come should not wait for the rest. */
  default void pause() {}

  /** The sink has failed or is no longer wanted. */
  final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped(@Nullable Throwable cause) {
      super(cause);
    }
  }
}
