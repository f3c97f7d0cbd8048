package dev.nearfind.office.ocr;

import dev.nearfind.office.guard.ParserThread;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import javax.imageio.stream.ImageInputStreamImpl;

/** Lets ImageIO read from any channel, with no copy. Closing it leaves the channel open. */
final class ChannelImageInput extends ImageInputStreamImpl {
  private final SeekableByteChannel channel;
  private final long length;

  ChannelImageInput(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    length = channel.size();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    ParserThread.checkStillWanted();
    bitOffset = 0;
    ByteBuffer rest = ByteBuffer.wrap(into, offset, count);
    channel.position(streamPos);
    while (rest.hasRemaining() && channel.read(rest) > 0) {
      // A channel may return a short read before its end.
    }
    int done = count - rest.remaining();
    streamPos += done;
    return done == 0 && count > 0 ? -1 : done;
  }

  @Override
  public long length() {
    return length;
  }
}
