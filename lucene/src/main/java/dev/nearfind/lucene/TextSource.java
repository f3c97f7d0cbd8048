package dev.nearfind.lucene;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;

/**
 * Where a {@link NearfindQuery} gets the text of a document. Implement it for text that is kept
 * elsewhere, or in an encoding of your own. It must be thread-safe. Queries with equal sources are
 * equal, but Lucene's query cache keeps no results for a source of your own, whose text may change.
 */
@FunctionalInterface
public interface TextSource {
  /** Returns the source that reads every value of a stored field: strings, or bytes as UTF-8. */
  static TextSource storedField(String field) {
    return new StoredFieldText(requireNonNull(field));
  }

  /**
   * Returns the source that reads binary, sorted or sorted-set doc values, as UTF-8. Binary ones
   * are the fastest source. A sorted set gives its values in sorted order, which offsets then
   * follow.
   */
  static TextSource docValues(String field) {
    return new DocValuesText(requireNonNull(field));
  }

  /**
   * Starts to read one segment.
   *
   * @throws IOException if the text cannot be read
   */
  Values open(LeafReader segment) throws IOException;

  /** The texts of one segment. One thread asks for them, by increasing document number. */
  @FunctionalInterface
  interface Values {
    /**
     * Returns the values of a document, by its number within the segment; none if it has no text.
     *
     * @throws IOException if the text cannot be read
     */
    List<String> get(int doc) throws IOException;
  }
}
