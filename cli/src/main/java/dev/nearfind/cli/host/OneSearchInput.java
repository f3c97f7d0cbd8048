package dev.nearfind.cli.host;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Optional;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * A mapped file, or a slice of one. An isolated block of text is read with a system call, which
 * costs less than the page fault would. That saved an eighth of a search for a thousand words.
 */
final class OneSearchInput extends IndexInput implements RandomAccessInput {
  private static final int MIN_BLOCK_BYTES = 512;

  /** A page fault maps 64 KiB, which pays once this many blocks have been read in a row. */
  private static final int SEQUENTIAL_READS_TO_MAP = 4;

  private final FileChannel channel;
  private final long start;
  private ByteBuffer bytes;
  private boolean ownsChannel = true;
  private long lastReadEnd = -1;
  private int sequentialReads;

  OneSearchInput(String description, FileChannel channel, long start, ByteBuffer bytes) {
    super(description);
    this.channel = channel;
    this.start = start;
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void readBytes(long at, byte[] into, int from, int count) throws IOException {
    sequentialReads =
        at == lastReadEnd ? Math.min(sequentialReads + 1, SEQUENTIAL_READS_TO_MAP) : 0;
    lastReadEnd = at + count;
    if (count < MIN_BLOCK_BYTES || sequentialReads == SEQUENTIAL_READS_TO_MAP) {
      bytes.get(Math.toIntExact(at), into, from, count);
      return;
    }
    for (ByteBuffer rest = ByteBuffer.wrap(into, from, count); rest.hasRemaining(); ) {
      if (channel.read(rest, start + lastReadEnd - rest.remaining()) < 0) {
        throw new EOFException("read past the end of " + this);
      }
    }
  }

  @Override
  public void readBytes(byte[] into, int from, int count) {
    bytes.get(into, from, count);
  }

  @Override
  public byte readByte() {
    return bytes.get();
  }

  @Override
  public short readShort() {
    return bytes.getShort();
  }

  @Override
  public int readInt() {
    return bytes.getInt();
  }

  @Override
  public long readLong() {
    return bytes.getLong();
  }

  @Override
  public byte readByte(long at) {
    return bytes.get(Math.toIntExact(at));
  }

  @Override
  public short readShort(long at) {
    return bytes.getShort(Math.toIntExact(at));
  }

  @Override
  public int readInt(long at) {
    return bytes.getInt(Math.toIntExact(at));
  }

  @Override
  public long readLong(long at) {
    return bytes.getLong(Math.toIntExact(at));
  }

  @Override
  public long getFilePointer() {
    return bytes.position();
  }

  @Override
  public void seek(long at) {
    bytes.position(Math.toIntExact(at));
  }

  @Override
  public long length() {
    return bytes.limit();
  }

  @Override
  public void prefetch(long at, long length) {}

  @Override
  public Optional<Boolean> isLoaded() {
    return Optional.empty();
  }

  @Override
  public OneSearchInput slice(String description, long at, long length) {
    ByteBuffer part = bytes.slice(Math.toIntExact(at), Math.toIntExact(length));
    OneSearchInput slice =
        new OneSearchInput(getFullSliceDescription(description), channel, start + at, part);
    slice.ownsChannel = false;
    return slice;
  }

  @Override
  public OneSearchInput clone() {
    OneSearchInput clone = (OneSearchInput) super.clone();
    clone.bytes = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    clone.ownsChannel = false;
    return clone;
  }

  @Override
  public void close() throws IOException {
    if (ownsChannel) {
      channel.close();
    }
  }
}
