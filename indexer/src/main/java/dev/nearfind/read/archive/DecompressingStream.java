package dev.nearfind.read.archive;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * Decompresses a file, which may be several compressed streams one after another. If it is damaged,
 * everything before the damage is returned before the error is thrown.
 */
final class DecompressingStream extends BulkInputStream {
  /** Twice what {@code xz -9} needs. A header may ask for gigabytes. */
  private static final int XZ_MEMORY_KB = 130 << 10;

  /** Reads from xz are short, because its decoder drops the output of the read that fails. */
  private static final int MAX_XZ_READ_BYTES = 4096;

  private final Compression compression;
  private final InputBuffer packed;
  private InputStream decoder;
  private @Nullable IOException fault;
  private boolean ended;

  private DecompressingStream(Compression compression, InputBuffer packed) throws IOException {
    this.compression = compression;
    this.packed = packed;
    decoder = newDecoder(compression, packed);
  }

  static InputStream open(Compression compression, InputBuffer packed) throws IOException {
    try {
      return new DecompressingStream(compression, packed);
    } catch (IOException | RuntimeException e) {
      throw describe(compression, e);
    } catch (LinkageError e) {
      throw new IOException("the library for " + compression.label() + " cannot be loaded", e);
    }
  }

  /** The decoders of xz and zstd read all streams. The others stop after one. */
  private static InputStream newDecoder(Compression compression, InputBuffer packed)
      throws IOException {
    return switch (compression) {
      case GZIP -> new GzipMemberStream(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed, /* decompressConcatenated= */ false);
      case XZ -> new XZInputStream(packed, XZ_MEMORY_KB);
      case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
    };
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int wanted = compression == Compression.XZ ? Math.min(length, MAX_XZ_READ_BYTES) : length;
    while (fault == null && !ended) {
      long before = decodedBytes();
      try {
        int count = decoder.read(into, offset, wanted);
        if (count >= 0) {
          return count;
        }
        startNextStream();
      } catch (IOException | RuntimeException e) {
        fault = describe(compression, e);
        int salvaged = (int) Math.min(length, decodedBytes() - before);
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

  private long decodedBytes() {
    return decoder instanceof CompressorInputStream counting ? counting.getBytesRead() : 0;
  }

  private void startNextStream() throws IOException {
    // Tapes and some tools fill the last block with zeros, which gzip itself skips.
    while (packed.require(1) && packed.peek(0) == 0) {
      packed.advanceTo(packed.start() + 1);
    }
    if (packed.available() == 0) {
      packed.throwFault();
      ended = true;
      return;
    }
    packed.require(Compression.MAX_MAGIC_BYTES);
    if (Compression.of(packed) != compression) {
      throw new IOException("other data follows its end, at byte " + packed.position());
    }
    InputStream finished = decoder;
    decoder = newDecoder(compression, packed);
    finished.close();
  }

  private static IOException describe(Compression compression, Exception e) {
    if (e instanceof MemoryLimitException) {
      return new IOException("the xz dictionary is larger than the limit of 128 MiB", e);
    }
    return NoticeReporter.damaged(compression.label(), e);
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }
}
