package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses implement only the read of many bytes. */
public abstract class BulkInputStream extends InputStream {
  protected BulkInputStream() {}

  /** Reads at least one byte, or returns -1 at the end. {@code length} is positive. */
  protected abstract int readSome(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : readSome(into, offset, length);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
