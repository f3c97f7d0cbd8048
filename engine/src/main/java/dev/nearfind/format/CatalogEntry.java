package dev.nearfind.format;

import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * The catalog's line for one source, whether it has text or was left out.
 *
 * @param key what it is listed under, within its root
 * @param details what the indexer wants to remember of it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record CatalogEntry(long source, String key, byte[] details) {
  public byte[] encode(ValueEncoder out) {
    return ValueChecksum.finish(
        ValueChecksum.begin(out).number(source).string(key).bytes(details), 0);
  }

  public static CatalogEntry decode(BytesRef value) throws CorruptIndexException {
    ValueDecoder in = ValueChecksum.open(value, 0);
    return new CatalogEntry(in.number(), in.string(), in.bytes());
  }
}
