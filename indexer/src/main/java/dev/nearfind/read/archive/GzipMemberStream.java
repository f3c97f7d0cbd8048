package dev.nearfind.read.archive;

import dev.nearfind.read.io.InputBuffer;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.compress.compressors.CompressorInputStream;

/**
 * Decompresses one member of a gzip file (RFC 1952), and leaves the input just after it.
 *
 * <p>Commons Compress refuses an extra field that is not made of subfields, which gzip accepts and
 * Helm writes. The JDK's stream ignores a damaged member after the first, in silence.
 */
final class GzipMemberStream extends CompressorInputStream {
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA_FIELD = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final InputBuffer packed;
  private final Inflater inflater;
  private final CRC32 crc = new CRC32();
  private boolean ended;

  /** The input must be at the magic number. */
  GzipMemberStream(InputBuffer packed) throws IOException {
    this.packed = packed;
    skipHeader();
    inflater = new Inflater(/* nowrap= */ true);
  }

  private void skipHeader() throws IOException {
    readLittleEndian(3);
    long flags = readLittleEndian(1);
    readLittleEndian(6);
    for (long left = (flags & HAS_EXTRA_FIELD) == 0 ? 0 : readLittleEndian(2); left > 0; left--) {
      readLittleEndian(1);
    }
    for (int stringFlag : new int[] {HAS_NAME, HAS_COMMENT}) {
      while ((flags & stringFlag) != 0 && readLittleEndian(1) != 0) {
        // Skips to the NUL that ends the string.
      }
    }
    readLittleEndian((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
  }

  private long readLittleEndian(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      int b = packed.read();
      if (b < 0) {
        throw new EOFException();
      }
      value |= (long) b << (8 * i);
    }
    return value;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!inflater.finished()) {
      int count = inflate(into, offset, length);
      if (count > 0 || length == 0) {
        crc.update(into, offset, count);
        return count;
      } else if (!inflater.finished() && !packed.require(1)) {
        packed.throwFault();
        throw new EOFException();
      }
    }
    if (!ended) {
      ended = true;
      if (readLittleEndian(4) != crc.getValue()
          || readLittleEndian(4) != (getBytesRead() & 0xFFFFFFFFL)) {
        throw new IOException("its checksum is wrong");
      }
    }
    return -1;
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    inflater.setInput(packed.bytes(), packed.start(), packed.available());
    try {
      return inflater.inflate(into, offset, length);
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      packed.advanceTo(packed.end() - inflater.getRemaining());
    }
  }

  /** Includes the bytes that a failed read had already written. */
  @Override
  public long getBytesRead() {
    return inflater.getBytesWritten();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
