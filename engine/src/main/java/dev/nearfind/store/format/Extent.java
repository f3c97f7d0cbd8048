package dev.nearfind.store.format;

import dev.nearfind.text.Utf8;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * The header of an extent, which is a run of consecutive blocks of one document in one segment. It
 * ends where the next extent starts. A merge never splits one, because it keeps the order of blocks
 * and sources are deleted whole.
 *
 * @param source the id of the file, or of the text from memory; never used again after a change
 * @param firstBlock the ordinal of its first block among all the blocks of the source
 * @param name what follows the root's path in the document's name, or else the document's id
 * @param fileBytes how many bytes of the name are the file's; the rest names a member
 * @param size with {@code modifiedNanos}, the state of the file when it was read
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Extent(
    long source,
    long firstBlock,
    int root,
    byte[] name,
    int fileBytes,
    long size,
    long modifiedNanos) {

  /** Returns what follows the name of the file, if the document is a member of an archive. */
  public String member() {
    return Utf8.decode(name, fileBytes, name.length);
  }

  /** Returns an extent of the same document that starts at another block. */
  public Extent startingAt(long ordinal) {
    return new Extent(source, ordinal, root, name, fileBytes, size, modifiedNanos);
  }

  public byte[] encode(ValueEncoder out) {
    ValueChecksum.begin(out)
        .number(source)
        .number(firstBlock)
        .number(root)
        .bytes(name)
        .number(fileBytes);
    return ValueChecksum.finish(out.number(size).number(modifiedNanos), 0);
  }

  static Extent decode(BytesRef value) throws CorruptIndexException {
    ValueDecoder in = ValueChecksum.open(value, 0);
    return new Extent(
        in.number(),
        in.number(),
        in.intNumber(),
        in.bytes(),
        in.intNumber(),
        in.number(),
        in.number());
  }
}
