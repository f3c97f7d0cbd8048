package dev.nearfind.store.format;

import dev.nearfind.text.TextPosition;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A stored block: up to a few kilobytes of one text, with its position in that text. A decoded
 * block is a view of a buffer, which the next read overwrites.
 *
 * @param text the number of its text (a document, record or field) within its source
 * @param record the number of the record, or 0 in a plain document
 * @param last whether its text ends with it
 * @param bytes holds the text, from {@code from} up to {@code to}
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the array, never compared.
public record Block(
    long text,
    long record,
    @Nullable String id,
    @Nullable String field,
    TextPosition position,
    boolean last,
    byte[] bytes,
    int from,
    int to) {
  private static final int LAST_FLAG = 1;
  private static final int PACKED_FLAG = 2;

  public byte[] encode(ValueEncoder out, long source, long ordinal) {
    boolean packed = PackedBases.suits(bytes, from, to);
    int flags = (last ? LAST_FLAG : 0) | (packed ? PACKED_FLAG : 0);
    ValueChecksum.begin(out).number(text << 2 | flags).number(record);
    if (record != 0) {
      out.string(id).string(field);
    }
    // The offsets in bytes and chars are stored as differences, which are zero for ASCII.
    out.number(position.characters());
    out.number(position.bytes() - position.characters());
    out.number(position.chars() - position.characters());
    out.number(position.line()).number(position.column());
    if (packed) {
      PackedBases.pack(bytes, from, to, out);
    } else {
      out.raw(bytes, from, to);
    }
    return ValueChecksum.finish(out, salt(source, ordinal));
  }

  private static int salt(long source, long ordinal) {
    return (int) (source * 0x9E3779B1 + ordinal);
  }

  static Block decode(BytesRef value, long source, long ordinal, byte[] buffer)
      throws CorruptIndexException {
    ValueDecoder in = ValueChecksum.open(value, salt(source, ordinal));
    long textAndFlags = in.number();
    long record = in.number();
    String id = record == 0 ? null : in.optionalString();
    String field = record == 0 ? null : in.optionalString();
    long characters = in.number();
    TextPosition position =
        new TextPosition(
            characters + in.number(),
            characters,
            characters + in.number(),
            in.number(),
            in.number());
    long text = textAndFlags >>> 2;
    boolean last = (textAndFlags & LAST_FLAG) != 0;
    if ((textAndFlags & PACKED_FLAG) != 0) {
      int length = PackedBases.unpack(value.bytes, in, buffer);
      return new Block(text, record, id, field, position, last, buffer, 0, length);
    }
    int end = value.offset + value.length;
    return new Block(text, record, id, field, position, last, value.bytes, in.position(), end);
  }
}
