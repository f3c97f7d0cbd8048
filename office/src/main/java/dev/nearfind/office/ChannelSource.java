package dev.nearfind.office;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;

/** Lets PDFBox read from any channel. Closing it leaves the channel open. */
final class ChannelSource implements RandomAccessRead {
  private static final int PAGE = 1 << 14;

  private final SeekableByteChannel channel;
  private final long length;
  private final ByteBuffer page = ByteBuffer.allocate(PAGE).limit(0);
  private long pageStart;
  private long position;
  private boolean closed;

  ChannelSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    length = channel.size();
  }

  /** Loads the page around the position, and returns whether there is a byte there. */
  private boolean load() throws IOException {
    if (position < length && (position < pageStart || position >= pageStart + page.limit())) {
      pageStart = position - position % PAGE;
      channel.position(pageStart);
      page.clear();
      while (page.hasRemaining() && channel.read(page) > 0) {
        // A channel may give less than it is asked for.
      }
      page.flip();
    }
    return position < length && position < pageStart + page.limit();
  }

  @Override
  public int read() throws IOException {
    return load() ? page.get((int) (position++ - pageStart)) & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    int done = 0;
    while (done < count && load()) {
      int step = (int) Math.min(count - done, pageStart + page.limit() - position);
      page.get((int) (position - pageStart), into, offset + done, step);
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
    return new RandomAccessReadView(new ChannelSource(channel), start, viewLength, true);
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
