package dev.nearfind.store.format;

import dev.nearfind.text.Swar;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * The checksum at the start of each binary value. Lucene checks its own only when a whole file is
 * read, and a search must not report altered text or names as if they were sound.
 */
final class ValueChecksum {
  static final int BYTES = Integer.BYTES;

  private ValueChecksum() {}

  /** Starts a value, with room for its checksum. */
  static ValueEncoder begin(ValueEncoder out) {
    return out.raw(new byte[BYTES], 0, BYTES);
  }

  /**
   * Ends a value. The salt is mixed into its checksum, so that a block which is read in place of
   * another fails the check.
   */
  static byte[] finish(ValueEncoder out, int salt) {
    byte[] value = out.finish();
    ByteBuffer.wrap(value).putInt(checksum(value, 0, value.length) ^ salt);
    return value;
  }

  /** Checks a value, and returns a decoder for what follows its checksum. */
  static ValueDecoder open(BytesRef value, int salt) throws CorruptIndexException {
    int end = value.offset + value.length;
    if (value.length < BYTES
        || (stored(value) ^ salt) != checksum(value.bytes, value.offset, end)) {
      throw new CorruptIndexException("a stored value does not match its checksum", "doc values");
    }
    return new ValueDecoder(value.bytes, value.offset + BYTES, end);
  }

  private static int stored(BytesRef value) {
    return Integer.reverseBytes((int) Swar.getPadded(value.bytes, value.offset));
  }

  private static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from + BYTES, to - from - BYTES);
    return (int) crc.getValue();
  }
}
