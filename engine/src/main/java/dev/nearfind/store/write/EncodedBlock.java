package dev.nearfind.store.write;

import dev.nearfind.store.format.Extent;
import java.util.Arrays;

/**
 * A block that is ready to be added to a batch.
 *
 * @param document the extent of its document, whose {@code firstBlock} the batch fills in. All the
 *     blocks of a document share one instance
 * @param ordinal its place among the blocks of its source
 * @param last whether its text ends with it
 * @param value its stored value
 * @param text holds its text from {@code from} up to {@code end}, and then its overlap up to {@code
 *     to}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EncodedBlock(
    Extent document,
    long ordinal,
    boolean last,
    byte[] value,
    byte[] text,
    int from,
    int end,
    int to) {
  /** About the memory that the objects of a block take. */
  private static final int OVERHEAD_BYTES = 96;

  /** Returns the block with a copy of its text, so that the reader's buffer can move on. */
  EncodedBlock detached() {
    byte[] copy = Arrays.copyOfRange(text, from, to);
    return new EncodedBlock(document, ordinal, last, value, copy, 0, end - from, copy.length);
  }

  int memory() {
    return value.length + to - from + OVERHEAD_BYTES;
  }
}
