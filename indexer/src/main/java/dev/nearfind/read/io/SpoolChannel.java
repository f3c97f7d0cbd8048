package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** Random access to a copy of a stream, for the formats that cannot be read from front to back. */
public final class SpoolChannel implements SeekableByteChannel {
  /** How many bytes are held in memory. */
  public static final int IN_MEMORY = 16 << 20;

  private final ByteSpool spool = new ByteSpool(IN_MEMORY);
  private long position;
  private boolean open = true;

  private SpoolChannel() {}

  /** Returns a channel on all that is left of {@code in}. */
  public static SeekableByteChannel copyOf(InputStream in) throws IOException {
    SpoolChannel channel = new SpoolChannel();
    try {
      in.transferTo(channel.spool);
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size()) {
      return -1;
    }
    int count = (int) Math.min(into.remaining(), size() - position);
    spool.read(position, into.slice(into.position(), count));
    into.position(into.position() + count);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return spool.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    spool.close();
  }
}
