package dev.nearfind.result.passage;

import org.jspecify.annotations.Nullable;

/**
 * Identifies the text that a passage is from: a plain document, a record, or a field of a record.
 *
 * @param source the number of the source; with {@code text}, it tells apart texts that have the
 *     same name
 * @param text the number of the text
 * @param record the record's number, or 0 in a plain document
 * @param file the file that the text was indexed from, with its size and time at indexing
 * @param whole what the text is part of, if the query judges whole documents
 */
public record TextOrigin(
    String document,
    long source,
    long text,
    long record,
    @Nullable String id,
    @Nullable String field,
    @Nullable FileStamp file,
    @Nullable WholeDocument whole) {
  public TextOrigin(
      String document,
      long source,
      long text,
      long record,
      @Nullable String id,
      @Nullable String field,
      @Nullable FileStamp file) {
    this(document, source, text, record, id, field, file, null);
  }

  public TextOrigin partOf(WholeDocument wholeDocument) {
    return new TextOrigin(document, source, text, record, id, field, file, wholeDocument);
  }

  /** A file's absolute path, with the size and time that show whether it has changed. */
  public record FileStamp(String path, long size, long modifiedNanos) {}

  /** Returns the whole document if that is known, and else the record. */
  public WholeDocument wholeOrRecord() {
    return whole != null ? whole : recordAlone();
  }

  /** Returns the record, or the plain document, as if it were a whole document by itself. */
  public WholeDocument recordAlone() {
    return new WholeDocument(document, record, /* mayHaveMembers= */ false);
  }

  public boolean isSameText(TextOrigin other) {
    return source == other.source && text == other.text;
  }
}
