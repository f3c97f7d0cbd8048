package dev.nearfind.office.pdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;

/** Lets PDFBox read from any channel. Closing it leaves the channel open. */
final class ChannelRandomAccess implements RandomAccessRead {
  private static final int BUFFER_BYTES = 1 << 14;

  private final SeekableByteChannel channel;
  private final long length;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private long bufferStart;
  private long position;
  private boolean closed;

  ChannelRandomAccess(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    length = channel.size();
  }

  /** Fills the buffer around the position, and returns whether there is a byte there. */
  private boolean load() throws IOException {
    if (position < length && (position < bufferStart || position >= bufferStart + buffer.limit())) {
      bufferStart = position - position % BUFFER_BYTES;
      channel.position(bufferStart);
      buffer.clear();
      while (buffer.hasRemaining() && channel.read(buffer) > 0) {
        // A channel may return a short read before its end.
      }
      buffer.flip();
    }
    return position < length && position < bufferStart + buffer.limit();
  }

  @Override
  public int read() throws IOException {
    return load() ? buffer.get((int) (position++ - bufferStart)) & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    int done = 0;
    while (done < count && load()) {
      int step = (int) Math.min(count - done, bufferStart + buffer.limit() - position);
      buffer.get((int) (position - bufferStart), into, offset + done, step);
      position += step;
      done += step;
    }
    return done == 0 && count > 0 ? -1 : done;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void seek(long to) throws IOException {
    if (to < 0) {
      throw new IOException("an offset lies before the start of the file");
    }
    position = Math.min(to, length);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public boolean isEOF() throws IOException {
    return !load();
  }

  @Override
  public RandomAccessReadView createView(long start, long viewLength) throws IOException {
    return new RandomAccessReadView(new ChannelRandomAccess(channel), start, viewLength, true);
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
  }
}
