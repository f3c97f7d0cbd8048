package dev.nearfind.result.passage;

import dev.nearfind.match.window.SpanList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Buffers passages that cannot be reported yet: in memory up to a limit, and then in a temporary
 * file.
 */
public final class PassageSpool implements AutoCloseable {
  /** What a search of files or of an index holds in memory. */
  public static final long MAX_MEMORY_BYTES = 16 << 20;

  /**
   * Refers to a buffered passage.
   *
   * @param head the passage, without its bytes and spans if those are in the file
   * @param offset where they are in the file, or -1
   * @param bytes the number of bytes
   * @param spans the number of matches
   */
  public record Handle(Passage head, long offset, int bytes, int spans) {
    long size() {
      return bytes + 2L * Long.BYTES * spans;
    }
  }

  private final long maxMemory;
  private long bytesInMemory;
  private long passagesInFile;
  private long fileEnd;
  private @Nullable FileChannel file;

  public PassageSpool() {
    this(MAX_MEMORY_BYTES);
  }

  public PassageSpool(long maxMemory) {
    this.maxMemory = maxMemory;
  }

  public Handle put(Passage passage) {
    Handle inMemory = new Handle(passage, -1, passage.bytes().length, passage.spans().size());
    if (bytesInMemory + inMemory.size() <= maxMemory) {
      bytesInMemory += inMemory.size();
      return inMemory;
    }
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(inMemory.size()));
    buffer.put(passage.bytes()).asLongBuffer().put(passage.spans().toArray());
    long offset = fileEnd;
    try {
      for (buffer.clear(); buffer.hasRemaining(); ) {
        fileEnd += file().write(buffer, fileEnd);
      }
    } catch (IOException e) {
      throw spoolFailure(e);
    }
    passagesInFile++;
    return new Handle(
        passage.with(new byte[0], new SpanList()), offset, inMemory.bytes, inMemory.spans);
  }

  public Passage get(Handle handle) {
    if (handle.offset < 0) {
      return handle.head;
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) handle.size());
    try {
      while (buffer.hasRemaining()) {
        if (file().read(buffer, handle.offset + buffer.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw spoolFailure(e);
    }
    byte[] bytes = new byte[handle.bytes];
    long[] spans = new long[2 * handle.spans];
    buffer.flip().get(bytes).asLongBuffer().get(spans);
    return handle.head.with(bytes, new SpanList(spans));
  }

  public void discard(Handle handle) {
    if (handle.offset < 0) {
      bytesInMemory -= handle.size();
    } else if (--passagesInFile == 0) {
      fileEnd = 0;
    }
  }

  /** Returns a passage and removes it from the spool. */
  public Passage take(Handle handle) {
    Passage passage = get(handle);
    discard(handle);
    return passage;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("nearfind-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private static UncheckedIOException spoolFailure(IOException e) {
    String folder = System.getProperty("java.io.tmpdir");
    String message = "cannot keep pending results in a file in " + folder + ": " + e.getMessage();
    return new UncheckedIOException(message, new IOException(message, e));
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw spoolFailure(e);
    }
  }
}
