package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the attachments of a document until its own text has ended, because a sink takes one
 * document at a time.
 */
final class EmbeddedFiles implements Closeable {
  private static final int MAX_NAME_CHARS = 1000;

  /** A range of the spool, and the fault that cut the copy short, if any. */
  record Entry(
      String name, @Nullable Charset declared, long start, long end, @Nullable IOException fault) {}

  private final ByteSpool spool = new ByteSpool(SpoolChannel.IN_MEMORY);
  private final List<Entry> entries = new ArrayList<>();

  /** Copies a file. A fault is kept, and thrown when the bytes before it have been read. */
  void add(String name, InputStream content, @Nullable Charset declared) {
    long start = spool.size();
    IOException fault = null;
    try {
      content.transferTo(spool);
    } catch (IOException e) {
      fault = e;
    } catch (RuntimeException e) {
      fault = NoticeReporter.damaged("attachment", e);
    }
    entries.add(new Entry(storableName(name), declared, start, spool.size(), fault));
  }

  /**
   * The index keeps names as UTF-8 of bounded length. A long name is cut at the front, to keep its
   * extension.
   */
  private static String storableName(String name) {
    String end = name.substring(Math.max(0, name.length() - MAX_NAME_CHARS));
    return end.isBlank() ? "attachment" : new String(end.getBytes(UTF_8), UTF_8);
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  List<Entry> entries() {
    return entries;
  }

  InputStream open(Entry entry) {
    return new BulkInputStream() {
      private long position = entry.start();

      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        if (position == entry.end()) {
          if (entry.fault() != null) {
            throw entry.fault();
          }
          return -1;
        }
        int count = (int) Math.min(length, entry.end() - position);
        spool.read(position, ByteBuffer.wrap(into, offset, count));
        position += count;
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
