package dev.nearfind.store.format;

import java.nio.ByteBuffer;
import org.apache.lucene.util.BytesRef;

/**
 * The names of the fields and the terms in the Lucene index. Each Lucene document is one block of
 * text. Changing anything here, in {@link GramExtractor}, in {@link Tokens} or in an encoding needs
 * a new {@link IndexFormat}. Adding a tag, or data at the end of a value, does not.
 */
public final class IndexSchema {

  /** An empty file that says that a folder is an index, even before its first commit. */
  public static final String MARKER_FILE = "nearfind-index";

  /** Postings: the keys of the grams in a block and its overlap. */
  public static final String GRAM = "gram";

  /**
   * Postings: the {@linkplain Tokens words} in a block and its overlap. A term is the loose form of
   * one, followed by {@link #NOT_SMALL} unless it starts with a small letter.
   */
  public static final String WORD = "word";

  public static final byte NOT_SMALL = 1;

  /** Postings: the terms that the methods below make. */
  public static final String TAG = "tag";

  /** Binary values, on every block: a {@link Block}. */
  public static final String BLOCK = "block";

  /** Binary values, on the first block of an extent: an {@link Extent}. */
  public static final String EXTENT = "extent";

  /** Binary values, on the last block of a source: a {@link CatalogEntry}. */
  public static final String ENTRY = "entry";

  /** The root of the documents that have an id and no file. */
  public static final int NO_ROOT = 0;

  /** Lucene's limit on a term, less the room for a tag's prefix. */
  public static final int MAX_NAME_BYTES = 32_000;

  public static final int GRAM_BYTES = 3;

  private IndexSchema() {}

  public static void putGram(int key, byte[] term) {
    term[0] = (byte) (key >> 16);
    term[1] = (byte) (key >> 8);
    term[2] = (byte) key;
  }

  /** Marks the first block of each extent. */
  public static BytesRef extentStartTag() {
    return new BytesRef(new byte[] {'h'});
  }

  /** Marks a block whose text goes on in another extent. */
  public static BytesRef continuedTag() {
    return new BytesRef(new byte[] {'s'});
  }

  /** Marks a block that is {@linkplain BlockLayout#isSparse sparse}, unless it ends its text. */
  public static BytesRef sparseTag() {
    return new BytesRef(new byte[] {'p'});
  }

  /** Marks a block that ends with a line or with its text. Releases up to 1.1.0 did not set it. */
  public static BytesRef lineEndTag() {
    return new BytesRef(new byte[] {'l'});
  }

  /** Marks a block that ends with its text. Releases up to 1.1.0 did not set it. */
  public static BytesRef textEndTag() {
    return new BytesRef(new byte[] {'e'});
  }

  /** Marks a block with no text, which only carries the entry of a source that has none. */
  public static BytesRef blankTag() {
    return new BytesRef(new byte[] {'b'});
  }

  /** Marks each block that carries an entry, unless release 1.0.0 read its source. */
  public static BytesRef versionedEntryTag() {
    return new BytesRef(new byte[] {'v'});
  }

  /** Marks the block that carries an entry whose notices say that text went unread. */
  public static BytesRef unreadTag() {
    return new BytesRef(new byte[] {'u'});
  }

  /** Marks every block of a source. */
  public static BytesRef sourceTag(long source) {
    return new BytesRef(ByteBuffer.allocate(9).put((byte) 'i').putLong(source).array());
  }

  /** Marks the first block of each extent of a document. */
  public static BytesRef nameTag(int root, byte[] name) {
    return underRoot('n', root, name);
  }

  /** Marks the block that carries a source's entry. */
  public static BytesRef keyTag(int root, byte[] key) {
    return underRoot('k', root, key);
  }

  private static BytesRef underRoot(char kind, int root, byte[] rest) {
    return new BytesRef(
        ByteBuffer.allocate(5 + rest.length).put((byte) kind).putInt(root).put(rest).array());
  }
}
