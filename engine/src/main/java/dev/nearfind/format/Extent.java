package dev.nearfind.format;

import dev.nearfind.text.Utf8;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * Describes the consecutive blocks of one document in one segment, up to the next extent. A merge
 * keeps them together, since it keeps the order of blocks and sources are deleted whole.
 *
 * @param source the id of the file, or of the text from memory; never used again after a change
 * @param firstBlock the ordinal of its first block among all the blocks of the source
 * @param name what follows the root's path in the document's name, or else the document's id
 * @param fileBytes how much of the name is the file's, and not that of a member of it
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
        in.smallNumber(),
        in.bytes(),
        in.smallNumber(),
        in.number(),
        in.number());
  }
}
