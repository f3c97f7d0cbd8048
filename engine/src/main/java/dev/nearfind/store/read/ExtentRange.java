package dev.nearfind.store.read;

import dev.nearfind.store.format.Extent;
import dev.nearfind.text.Utf8;
import java.util.Arrays;
import java.util.List;

/**
 * An extent and its place in a segment: the Lucene documents from {@code start} up to {@code end}.
 * Ranges sort in the order of the results.
 *
 * @param name the UTF-8 of the document's name, as users see it
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by compareTo, and never changed.
public record ExtentRange(IndexSegment segment, int start, int end, Extent extent, byte[] name)
    implements Comparable<ExtentRange> {
  public String document() {
    return Utf8.decode(name, 0, name.length);
  }

  /** Returns the ordinal of one of its blocks within the source. */
  public long ordinalOf(int doc) {
    return extent.firstBlock() + doc - start;
  }

  /**
   * Returns the ordinal after the last block of a document, given the sorted extents with its name.
   * Two documents may share a name; this is the end of the first.
   */
  public static long endOfFirstDocument(List<ExtentRange> extents) {
    Extent first = extents.getFirst().extent;
    long end = first.firstBlock();
    for (ExtentRange range : extents) {
      if (range.extent.source() == first.source() && range.extent.firstBlock() == end) {
        end = range.ordinalOf(range.end);
      }
    }
    return end;
  }

  boolean holds(long source, long ordinal) {
    return extent.source() == source && ordinal >= ordinalOf(start) && ordinal < ordinalOf(end);
  }

  @Override
  public int compareTo(ExtentRange other) {
    int order = Arrays.compareUnsigned(name, other.name);
    order = order != 0 ? order : Long.compare(extent.source(), other.extent.source());
    return order != 0 ? order : Long.compare(extent.firstBlock(), other.extent.firstBlock());
  }
}
