package dev.nearfind.passage;

import org.jspecify.annotations.Nullable;

/**
 * Which text a passage is from: a plain document, a record, or a field of a record.
 *
 * @param source with {@code text}, tells apart texts that have the same name
 * @param record the record's number, or 0 in a plain document
 * @param file the indexed file that it was read from, as that was then
 */
public record TextOrigin(
    String document,
    long source,
    long text,
    long record,
    @Nullable String id,
    @Nullable String field,
    @Nullable FileStamp file) {

  /** The absolute name of a file, and what tells whether it has changed. */
  public record FileStamp(String path, long size, long modifiedNanos) {}

  public boolean isSameText(TextOrigin other) {
    return source == other.source && text == other.text;
  }
}
