package dev.nearfind.office.ondemand.parsers;

import com.pff.PSTFileContent;
import dev.nearfind.office.guard.ParserThread;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Gives java-libpst a channel to read. It reads a few bytes at a time, so they are buffered. */
final class PstChannelContent extends PSTFileContent {
  private final SeekableByteChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(4096).limit(0);
  private long bufferStart;
  private long position;

  PstChannelContent(SeekableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public void seek(long index) {
    position = index;
  }

  @Override
  public long getFilePointer() {
    return position;
  }

  @Override
  public int read() throws IOException {
    return readByte() & 0xFF;
  }

  @Override
  public byte readByte() throws IOException {
    int offset = bufferedOffset();
    position++;
    return buffer.get(offset);
  }

  /** The library does not check the count, so the array is filled or this throws. */
  @Override
  public int read(byte[] into) throws IOException {
    for (int done = 0; done < into.length; ) {
      int offset = bufferedOffset();
      int count = Math.min(into.length - done, buffer.limit() - offset);
      buffer.get(offset, into, done, count);
      done += count;
      position += count;
    }
    return into.length;
  }

  /** Makes the buffer hold the byte at the current position, and returns where it is. */
  private int bufferedOffset() throws IOException {
    ParserThread.checkStillWanted();
    if (position < bufferStart || position >= bufferStart + buffer.limit()) {
      if (position < 0 || position >= channel.size()) {
        throw new EOFException();
      }
      bufferStart = position - position % buffer.capacity();
      channel.position(bufferStart);
      buffer.clear();
      while (buffer.hasRemaining() && channel.read(buffer) > 0) {
        // A channel may give fewer bytes than there are.
      }
      buffer.flip();
    }
    return (int) (position - bufferStart);
  }

  /** The channel belongs to the caller. */
  @Override
  public void close() {}
}
