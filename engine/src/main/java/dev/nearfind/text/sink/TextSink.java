package dev.nearfind.text.sink;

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

  /**
   * Called when reading may block, so that the sink can process the text it has instead of waiting
   * for more.
   */
  default void pause() {}

  /**
   * Says that attachments may follow the current document, so that a sink which needs no more of
   * its text must not stop the reader.
   */
  default void expectAttachments() {}

  /** Says that the cells of a sheet have ended. Its comments, charts and headers may follow. */
  default void endOfCells() {}

  /** Returns what is to stand for a line break within a cell, since each row is one line. */
  default char lineBreakInCell() {
    return ' ';
  }

  /** Thrown by a sink that has failed (with the cause) or that needs no more text (without one). */
  final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped(@Nullable Throwable cause) {
      super(cause);
    }
  }
}
