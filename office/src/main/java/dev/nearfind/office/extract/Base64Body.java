package dev.nearfind.office.extract;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Decodes a body in base64 as mail programs do. The decoders of mime4j and the JDK stop at the
 * first padding, but some senders encode a body in pieces, and list servers add a footer in plain
 * text.
 */
final class Base64Body extends BulkInputStream {
  private static final int MAX_LINE_BYTES = 4096;

  /** A line with a run of the alphabet as long as this is base64, whatever else is on it. */
  private static final int LONGER_THAN_WORDS = 40;

  private static final byte[] VALUES = values();

  private final InputBuffer in;
  private final byte[] decoded = new byte[MAX_LINE_BYTES];
  private int position;
  private int length;
  private int bits;
  private int bitCount;

  /** Whether the data may have ended: at the start, after padding, or after an empty line. */
  private boolean mayEnd = true;

  Base64Body(InputStream encoded) {
    in = InputBuffer.stored(encoded, new byte[2 * MAX_LINE_BYTES], null);
  }

  private static byte[] values() {
    byte[] values = new byte[256];
    Arrays.fill(values, (byte) -1);
    String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (byte value = 0; value < alphabet.length(); value++) {
      values[alphabet.charAt(value)] = value;
    }
    return values;
  }

  /** Returns the plain text that follows the data, once this stream has been read to its end. */
  InputBuffer footer() {
    return in;
  }

  @Override
  protected int readSome(byte[] into, int offset, int wanted) throws IOException {
    while (position == length) {
      if (!decodeLine()) {
        return -1;
      }
    }
    int count = Math.min(wanted, length - position);
    System.arraycopy(decoded, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean decodeLine() throws IOException {
    in.require(MAX_LINE_BYTES);
    byte[] bytes = in.bytes();
    int limit = in.start() + Math.min(in.available(), MAX_LINE_BYTES);
    int end = Math.min(limit, ByteScanner.indexOf(bytes, in.start(), limit, '\n') + 1);
    if (in.available() == 0) {
      in.throwFault();
      return false;
    } else if (mayEnd && isPlainText(bytes, in.start(), end)) {
      return false;
    }
    position = 0;
    length = 0;
    mayEnd = true;
    for (int at = in.start(); at < end; at++) {
      int value = VALUES[bytes[at] & 0xFF];
      if (value >= 0) {
        mayEnd = false;
        bits = bits << 6 | value;
        bitCount += 6;
        if (bitCount >= 8) {
          bitCount -= 8;
          decoded[length++] = (byte) (bits >> bitCount);
        }
      } else if (bytes[at] == '=') {
        bitCount = 0;
        mayEnd = true;
      }
    }
    in.advanceTo(end);
    return true;
  }

  /** Plain text has words with spaces or punctuation between them. */
  private static boolean isPlainText(byte[] bytes, int from, int to) {
    boolean foreign = false;
    boolean afterWord = false;
    int run = 0;
    for (int at = from; at < to; at++) {
      if (VALUES[bytes[at] & 0xFF] >= 0 || bytes[at] == '=') {
        foreign |= afterWord && run == 0;
        afterWord = true;
        if (++run >= LONGER_THAN_WORDS) {
          return false;
        }
      } else {
        foreign |= (bytes[at] & 0xFF) > ' ';
        run = 0;
      }
    }
    return foreign;
  }
}
