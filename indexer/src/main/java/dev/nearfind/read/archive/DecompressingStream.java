package dev.nearfind.read.archive;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** A decompressor that gives up all it had unpacked before it reports a fault. */
final class DecompressingStream extends BulkInputStream {
  /** Twice what {@code xz -9} asks for. A header may ask for gigabytes. */
  private static final int XZ_MEMORY_KB = 130 << 10;

  /** The xz decoder drops what one call had unpacked when it meets a fault. */
  private static final int XZ_STEP = 4096;

  private final Compression compression;
  private final InputBuffer packed;
  private final InputStream in;
  private @Nullable IOException fault;
  private boolean ended;

  private DecompressingStream(Compression compression, InputBuffer packed, InputStream in) {
    this.compression = compression;
    this.packed = packed;
    this.in = in;
  }

  static InputStream open(Compression compression, InputBuffer packed) throws IOException {
    try {
      InputStream in =
          switch (compression) {
            case GZIP ->
                GzipCompressorInputStream.builder()
                    .setDecompressConcatenated(true)
                    .setInputStream(packed)
                    .get();
            case BZIP2 -> new BZip2CompressorInputStream(packed, true);
            case XZ -> new XZInputStream(packed, XZ_MEMORY_KB);
            case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
          };
      return new DecompressingStream(compression, packed, in);
    } catch (IOException | RuntimeException e) {
      throw blame(compression, e);
    } catch (LinkageError e) {
      throw new IOException("the library for " + compression.label() + " cannot be loaded", e);
    }
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (fault == null && !ended) {
      long before = unpacked();
      try {
        return in.read(
            into, offset, compression == Compression.XZ ? Math.min(length, XZ_STEP) : length);
      } catch (IOException | RuntimeException e) {
        IOException blamed = blame(compression, e);
        ended = isPadding(e);
        fault = ended ? null : blamed;
        int salvaged = (int) Math.min(length, unpacked() - before);
        if (salvaged > 0) {
          return salvaged;
        }
      }
    }
    if (fault != null) {
      throw fault;
    }
    return -1;
  }

  private long unpacked() {
    return in instanceof CompressorInputStream counting ? counting.getBytesRead() : 0;
  }

  /** Tapes and some tools fill the last block with zeros, which gzip itself passes over. */
  private boolean isPadding(Exception e) throws IOException {
    if (!String.valueOf(e.getMessage()).contains("after a valid") || lastByte() != 0) {
      return false;
    }
    int next = packed.read();
    while (next == 0) {
      next = packed.read();
    }
    return next < 0;
  }

  private int lastByte() {
    return packed.start() > 0 ? packed.bytes()[packed.start() - 1] : 0;
  }

  private static IOException blame(Compression compression, Exception e) {
    if (e instanceof MemoryLimitException) {
      return new IOException("the xz dictionary is larger than the limit of 128 MiB", e);
    }
    return NoticeReporter.damaged(compression.label(), e);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
