package dev.nearfind.cli.host;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads blocks of text with system calls, and reads further ahead while they are asked for in
 * order. In a process that reads each block once, that costs less than mapping and unmapping their
 * pages. Each thread has one.
 */
final class ReadAheadBuffer {
  /** About as much as one task of a search reads, and small enough for the second-level cache. */
  private static final int CAPACITY = 64 << 10;

  private static final ThreadLocal<ReadAheadBuffer> OF_THREAD = new ThreadLocal<>();

  private final ByteBuffer buffer = ByteBuffer.allocateDirect(CAPACITY).limit(0);
  private @Nullable FileChannel source;

  /** Where in the file the buffer starts. */
  private long start;

  /** Where the last read ended, and how many bytes have been read in order up to there. */
  private long lastEnd;

  private long bytesInOrder;

  static ReadAheadBuffer ofThisThread() {
    ReadAheadBuffer own = OF_THREAD.get();
    if (own == null) {
      own = new ReadAheadBuffer();
      OF_THREAD.set(own);
    }
    return own;
  }

  void read(FileChannel channel, long at, byte[] into, int from, int count) throws IOException {
    if (!channel.equals(source)) {
      source = channel;
      buffer.limit(0);
      lastEnd = -1;
    }
    bytesInOrder = at == lastEnd ? bytesInOrder : 0;
    for (int done = 0; done < count; ) {
      long offset = at + done - start;
      if (offset < 0 || offset >= buffer.limit()) {
        fill(channel, at + done, count - done + 2 * bytesInOrder);
        offset = 0;
      }
      int taken = (int) Math.min(count - done, buffer.limit() - offset);
      buffer.get((int) offset, into, from + done, taken);
      done += taken;
    }
    lastEnd = at + count;
    bytesInOrder += count;
  }

  private void fill(FileChannel channel, long at, long wanted) throws IOException {
    start = at;
    buffer.clear().limit((int) Math.min(CAPACITY, wanted));
    try {
      if (channel.read(buffer, at) < 0) {
        throw new EOFException("read past the end of a file of the index");
      }
    } finally {
      buffer.flip();
    }
  }
}
