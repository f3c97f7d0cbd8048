package dev.nearfind.read.archive;

import dev.nearfind.read.io.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards against decompression bombs by counting the bytes that one file unpacks to. Each layer of
 * nesting has its own count, since the bytes of a tar's members are also bytes of the gzip stream
 * around it.
 */
public final class ExpansionLimit {
  public static final String LIMIT =
      "it unpacks to more than 1 GiB and more than the limit of 1,000 times its packed size";

  private static final long ALWAYS_ALLOWED_BYTES = 1L << 30;
  private static final long MAX_RATIO = 1000;

  private final LongSupplier packedSize;
  private @Nullable ExpansionLimit inner;
  private long unpacked;

  public ExpansionLimit(LongSupplier packedSize) {
    this.packedSize = packedSize;
  }

  /** Returns the counter of the next layer inwards. */
  public ExpansionLimit inner() {
    if (inner == null) {
      inner = new ExpansionLimit(packedSize);
    }
    return inner;
  }

  /** Returns a new counter, for reading the same bytes a second time. */
  public ExpansionLimit afresh() {
    return new ExpansionLimit(packedSize);
  }

  /** Returns whether {@code size} more bytes are within the limit. */
  public boolean allows(long size) {
    return size <= ALWAYS_ALLOWED_BYTES - unpacked
        || size <= MAX_RATIO * packedSize.getAsLong() - unpacked;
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
