package dev.nearfind.cli.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Optional;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * A mapped file, or a slice of one. Blocks of text are read through a {@link ReadAheadBuffer},
 * which costs less than their page faults would.
 */
final class OneSearchInput extends IndexInput implements RandomAccessInput {
  private static final int MIN_BLOCK_BYTES = 512;

  private final FileChannel channel;
  private final long start;
  private ByteBuffer bytes;
  private boolean ownsChannel = true;

  OneSearchInput(String description, FileChannel channel, long start, ByteBuffer bytes) {
    super(description);
    this.channel = channel;
    this.start = start;
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void readBytes(long at, byte[] into, int from, int count) throws IOException {
    if (count < MIN_BLOCK_BYTES) {
      bytes.get(Math.toIntExact(at), into, from, count);
    } else {
      ReadAheadBuffer.ofThisThread().read(channel, start + at, into, from, count);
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
  public void readInts(int[] into, int from, int count) {
    bytes.asIntBuffer().get(into, from, count);
    bytes.position(bytes.position() + count * Integer.BYTES);
  }

  @Override
  public void readLongs(long[] into, int from, int count) {
    bytes.asLongBuffer().get(into, from, count);
    bytes.position(bytes.position() + count * Long.BYTES);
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
