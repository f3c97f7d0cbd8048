package dev.nearfind.passage;

import dev.nearfind.verify.SpanList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Holds passages until their turn: in memory while they are few, then in a temporary file. */
public final class PassageSpool implements AutoCloseable {
  private static final long MEMORY_BYTES = 16 << 20;

  /**
   * The claim to a passage.
   *
   * @param head the passage; without its bytes and spans if it is in the file
   * @param offset where those are in the file, or -1
   */
  public record Ticket(Passage head, long offset, int bytes, int spans) {
    long size() {
      return bytes + 2L * Long.BYTES * spans;
    }
  }

  private final long memoryBytes;
  private long inMemory;
  private long inFile;
  private long fileEnd;
  private @Nullable FileChannel file;

  public PassageSpool() {
    this(MEMORY_BYTES);
  }

  PassageSpool(long memoryBytes) {
    this.memoryBytes = memoryBytes;
  }

  public Ticket put(Passage passage) {
    Ticket kept = new Ticket(passage, -1, passage.bytes().length, passage.spans().size());
    if (inMemory + kept.size() <= memoryBytes) {
      inMemory += kept.size();
      return kept;
    }
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(kept.size()));
    buffer.put(passage.bytes()).asLongBuffer().put(passage.spans().toArray());
    long offset = fileEnd;
    try {
      for (buffer.clear(); buffer.hasRemaining(); ) {
        fileEnd += file().write(buffer, fileEnd);
      }
    } catch (IOException e) {
      throw failed(e);
    }
    inFile++;
    return new Ticket(passage.with(new byte[0], new SpanList()), offset, kept.bytes, kept.spans);
  }

  public Passage get(Ticket ticket) {
    if (ticket.offset < 0) {
      return ticket.head;
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) ticket.size());
    try {
      while (buffer.hasRemaining()) {
        if (file().read(buffer, ticket.offset + buffer.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failed(e);
    }
    byte[] bytes = new byte[ticket.bytes];
    long[] spans = new long[2 * ticket.spans];
    buffer.flip().get(bytes).asLongBuffer().get(spans);
    return ticket.head.with(bytes, new SpanList(spans));
  }

  public void discard(Ticket ticket) {
    if (ticket.offset < 0) {
      inMemory -= ticket.size();
    } else if (--inFile == 0) {
      fileEnd = 0;
    }
  }

  /** Returns a passage for the last time. */
  public Passage take(Ticket ticket) {
    Passage passage = get(ticket);
    discard(ticket);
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

  private static UncheckedIOException failed(IOException e) {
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
      throw failed(e);
    }
  }
}
