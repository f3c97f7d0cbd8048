package dev.nearfind.read.text;

import dev.nearfind.read.io.BulkInputStream;
import java.io.IOException;
import java.util.Arrays;

/** Presents the output of a {@link TextDecoder} as an input stream of UTF-8. */
public final class DecodedInputStream extends BulkInputStream {
  private final TextDecoder text;
  private final Utf8Sink appender = this::append;
  private byte[] bytes = new byte[0];
  private int start;
  private int end;
  private boolean ended;

  public DecodedInputStream(TextDecoder text) {
    this.text = text;
  }

  private void append(byte[] utf8, int from, int to) {
    if (end + to - from > bytes.length) {
      bytes = Arrays.copyOf(bytes, end + to - from);
    }
    System.arraycopy(utf8, from, bytes, end, to - from);
    end += to - from;
  }

  @Override
  public int available() {
    return end - start;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (start == end) {
      if (ended) {
        return -1;
      }
      start = 0;
      end = 0;
      ended = !text.decodeNext(appender);
    }
    int count = Math.min(length, end - start);
    System.arraycopy(bytes, start, into, offset, count);
    start += count;
    return count;
  }
}
