package dev.nearfind.store.format;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FSLockFactory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/**
 * A directory on a file system other than the default one, which may be unable to map a file or to
 * sync a folder. An interrupt closes a file channel for all threads, so unlike Lucene's {@code
 * NIOFSDirectory} it opens the channel again and goes on.
 */
final class PortableDirectory extends FSDirectory {
  PortableDirectory(Path folder) throws IOException {
    super(folder, FSLockFactory.getDefault());
  }

  @Override
  public void syncMetaData() {}

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    ensureOpen();
    ensureCanRead(name);
    Path file = getDirectory().resolve(name);
    long length = Files.size(file);
    return new Input(new SharedChannel(file), length, context);
  }

  /** The channel that an input and its clones read. */
  private static final class SharedChannel implements Closeable {
    private final Path file;
    private volatile FileChannel channel;
    private boolean closed;

    SharedChannel(Path file) throws IOException {
      this.file = file;
      channel = FileChannel.open(file);
    }

    /** Fills a buffer from a position. The thread's interrupt flag is put aside meanwhile. */
    void readFully(ByteBuffer buffer, long position) throws IOException {
      long base = position - buffer.position();
      boolean interrupted = false;
      try {
        while (buffer.hasRemaining()) {
          interrupted |= Thread.interrupted();
          try {
            if (channel.read(buffer, base + buffer.position()) < 0) {
              throw new EOFException("read past the end of " + file);
            }
          } catch (ClosedChannelException e) {
            reopen(e);
          }
        }
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    /** Fails if a later commit has deleted the file, which only a refresh can then mend. */
    private synchronized void reopen(ClosedChannelException cause) throws IOException {
      if (closed || !Files.exists(file)) {
        throw cause;
      }
      if (!channel.isOpen()) {
        channel = FileChannel.open(file);
      }
    }

    @Override
    public synchronized void close() throws IOException {
      closed = true;
      channel.close();
    }
  }

  private static final class Input extends BufferedIndexInput {
    private final SharedChannel channel;
    private final long length;
    private boolean isClone;

    Input(SharedChannel channel, long length, IOContext context) {
      super(channel.file.toString(), context);
      this.channel = channel;
      this.length = length;
    }

    @Override
    protected void readInternal(ByteBuffer buffer) throws IOException {
      channel.readFully(buffer, getFilePointer());
    }

    @Override
    protected void seekInternal(long position) throws EOFException {
      if (position > length) {
        throw new EOFException("seek past the end of " + this);
      }
    }

    @Override
    public long length() {
      return length;
    }

    @Override
    public Input clone() {
      Input clone = (Input) super.clone();
      clone.isClone = true;
      return clone;
    }

    @Override
    public void close() throws IOException {
      if (!isClone) {
        channel.close();
      }
    }
  }
}
