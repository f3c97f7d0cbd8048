package dev.nearfind.read.archive;

import dev.nearfind.read.io.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts what one file unpacks to, and refuses a bomb. Each layer of packing is counted apart,
 * since the bytes of a tar are also those of the gzip stream around it.
 */
public final class ExpansionLimit {
  public static final String LIMIT =
      "it unpacks to more than 1 GiB and more than the limit of 1,000 times its packed size";

  private static final long FREE = 1L << 30;
  private static final long RATIO = 1000;

  private final LongSupplier packedSize;
  private @Nullable ExpansionLimit inner;
  private long unpacked;

  public ExpansionLimit(LongSupplier packedSize) {
    this.packedSize = packedSize;
  }

  /** Returns the count for whatever is packed within this layer. */
  public ExpansionLimit inner() {
    if (inner == null) {
      inner = new ExpansionLimit(packedSize);
    }
    return inner;
  }

  /** Returns a new count, for reading the same bytes again. */
  public ExpansionLimit afresh() {
    return new ExpansionLimit(packedSize);
  }

  /** Returns whether {@code size} more bytes are within the limit. */
  public boolean allows(long size) {
    return size <= FREE - unpacked || size <= RATIO * packedSize.getAsLong() - unpacked;
  }

  /** Returns whether this layer, or one within it, has passed the limit. */
  public boolean exceeded() {
    return !allows(0) || (inner != null && inner.exceeded());
  }

  /** Returns a stream that counts, and fails once the limit is passed. */
  public InputStream count(InputStream in) {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        if (!allows(0)) {
          throw new IOException(LIMIT);
        }
        int count = in.read(into, offset, length);
        unpacked += Math.max(count, 0);
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
