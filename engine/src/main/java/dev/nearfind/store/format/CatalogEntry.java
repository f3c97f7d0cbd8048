package dev.nearfind.store.format;

import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * The catalog's record of one source, whether it has text or was left out.
 *
 * @param key what it is listed under within its root: its relative path, or its id
 */
public record CatalogEntry(long source, String key, SourceMetadata metadata) {
  public byte[] encode(ValueEncoder out) {
    return ValueChecksum.finish(
        ValueChecksum.begin(out).number(source).string(key).bytes(metadata.encode()), 0);
  }

  static CatalogEntry decode(BytesRef value) throws CorruptIndexException {
    ValueDecoder in = ValueChecksum.open(value, 0);
    long source = in.number();
    String key = in.string();
    return new CatalogEntry(source, key, SourceMetadata.decode(in.bytes(), key));
  }
}
