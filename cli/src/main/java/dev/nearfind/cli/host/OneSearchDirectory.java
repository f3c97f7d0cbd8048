package dev.nearfind.cli.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;

/**
 * Reads an index for a process that makes one search and ends. Lucene's own mapping is faster once
 * it is warm, but takes 60 ms to set up and is slow under the quick compiler. The drawback of this
 * one is that files stay mapped until the process ends.
 */
final class OneSearchDirectory extends NIOFSDirectory {
  private static final int MIN_MAPPED_BYTES = 8192;

  OneSearchDirectory(Path folder) throws IOException {
    super(folder, NoLockFactory.INSTANCE);
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    Path file = directory.resolve(name);
    FileChannel channel = FileChannel.open(file);
    try {
      long size = channel.size();
      if (size <= Integer.MAX_VALUE) {
        ByteBuffer bytes =
            size < MIN_MAPPED_BYTES
                ? ByteBuffer.wrap(Channels.newInputStream(channel).readAllBytes())
                : channel.map(MapMode.READ_ONLY, 0, size);
        return new OneSearchInput("path=\"" + file + "\"", channel, 0, bytes);
      }
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(channel);
      throw e;
    }
    channel.close();
    return super.openInput(name, context);
  }
}
