package dev.nearfind.read.archive;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.NoticeReporter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;

/** The bytes of one member of a zip file, checked against the checksum that the archive gives. */
final class ZipMemberStream extends BulkInputStream {
  private final InputStream in;
  private final LongSupplier expectedCrc;
  private final Closeable resource;
  private final CRC32 crc = new CRC32();

  /** Closing this stream closes {@code resource}. A negative checksum is one that is not known. */
  ZipMemberStream(InputStream in, LongSupplier expectedCrc, Closeable resource) {
    this.in = in;
    this.expectedCrc = expectedCrc;
    this.resource = resource;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int count;
    try {
      count = in.read(into, offset, length);
    } catch (IOException | RuntimeException e) {
      throw NoticeReporter.damaged("member", e);
    }
    if (count >= 0) {
      crc.update(into, offset, count);
    } else if (expectedCrc.getAsLong() >= 0 && expectedCrc.getAsLong() != crc.getValue()) {
      throw new IOException("damaged member: its checksum is wrong");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
