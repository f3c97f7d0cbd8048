package dev.nearfind.index;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/** Runs a fault before each operation that changes the directory. */
final class FaultyDirectory extends FilterDirectory {
  interface Fault {
    void strike() throws IOException;
  }

  private final Fault fault;

  FaultyDirectory(Directory real, Fault fault) {
    super(real);
    this.fault = fault;
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    fault.strike();
    return new FilterIndexOutput(name, name, super.createOutput(name, context)) {
      @Override
      public void close() throws IOException {
        super.close();
        fault.strike();
      }
    };
  }

  @Override
  public void sync(Collection<String> names) throws IOException {
    fault.strike();
    super.sync(names);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    fault.strike();
    super.rename(from, to);
  }

  @Override
  public void deleteFile(String name) throws IOException {
    fault.strike();
    super.deleteFile(name);
  }

  /** Returns a view of a directory on which every operation after the first few finds no space. */
  static Directory fullAfter(int operations, Directory real) {
    AtomicInteger room = new AtomicInteger(operations);
    return new FaultyDirectory(
        real,
        () -> {
          if (room.getAndDecrement() <= 0) {
            throw new IOException("No space left on device");
          }
        });
  }

  /** Returns what a crash would leave of a directory. */
  static Directory copyOf(Directory from) throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String file : from.listAll()) {
      try {
        copy.copyFrom(from, file, file, IOContext.DEFAULT);
      } catch (AccessDeniedException stillBeingWritten) {
        copy.createOutput(file, IOContext.DEFAULT).close();
      }
    }
    return copy;
  }
}
