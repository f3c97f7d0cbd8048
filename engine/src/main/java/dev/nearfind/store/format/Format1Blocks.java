package dev.nearfind.store.format;

import dev.nearfind.text.TextPosition;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/** Decodes the blocks of format 1, whose text is always plain UTF-8. This must never change. */
final class Format1Blocks {
  private Format1Blocks() {}

  static Block decode(BytesRef value, long source, long ordinal) throws CorruptIndexException {
    ValueDecoder in = ValueChecksum.open(value, (int) (source * 0x9E3779B1 + ordinal));
    long textAndLast = in.number();
    long record = in.number();
    String id = record == 0 ? null : in.optionalString();
    String field = record == 0 ? null : in.optionalString();
    long characters = in.number();
    long bytes = characters + in.number();
    long chars = characters + in.number();
    return new Block(
        textAndLast >>> 1,
        record,
        id,
        field,
        new TextPosition(bytes, characters, chars, in.number(), in.number()),
        (textAndLast & 1) != 0,
        value.bytes,
        in.position(),
        value.offset + value.length);
  }
}
