package dev.nearfind.store.format;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The versions of the index format that this release reads. Every stored value is decoded through
 * the format of its commit.
 *
 * <p>The methods here read the current format. When a new one is added, the constant for the old
 * one overrides those whose encoding has changed, and returns the current types.
 */
public enum IndexFormat {
  /** The format of release 1.0.0. It is only read: a writer upgrades it with its first commit. */
  VERSION_1(1) {
    @Override
    public Block decodeBlock(BytesRef value, long source, long ordinal, byte[] buffer)
        throws IOException {
      return Format1Blocks.decode(value, source, ordinal);
    }

    @Override
    public void takePatternGrams(byte[] pattern, int from, int to, GramList grams) {
      Format1Grams.take(pattern, from, to, grams);
    }

    @Override
    public boolean hasLooseGrams() {
      return false;
    }
  },

  /** The format of release 1.1.0, which has loose grams and packs DNA. It too is only read. */
  VERSION_2(2),

  /** The format since release 1.2.0, which has the words of each block as well. */
  VERSION_3(3);

  /** The format that this release writes. */
  public static final IndexFormat CURRENT = VERSION_3;

  /** The key of the version in the commit data. */
  static final String COMMIT_KEY = "nearfind.format";

  private final int version;

  IndexFormat(int version) {
    this.version = version;
  }

  /** Reads commit data in whichever format it is in, and refuses a foreign or a later one. */
  public static CommitMetadata readCommit(Map<String, String> data, IndexLocation location)
      throws IOException {
    String version = data.get(COMMIT_KEY);
    if (version == null) {
      throw location.refusal(Reason.FOREIGN, "is a Lucene index of another program");
    }
    IndexFormat format = find(version);
    if (format == null) {
      throw unsupported(version, location);
    }
    return format.decodeCommit(data, location);
  }

  /**
   * Returns the format of an index without opening its segments; null if it is not one of these.
   */
  public static @Nullable IndexFormat ofLatestCommit(IndexLocation location) throws IOException {
    String version = location.hasNoCommit() ? null : LaterReleaseDetector.formatVersion(location);
    return version == null ? null : find(version);
  }

  /** Returns the format with a version, or null if this release has none. */
  public static @Nullable IndexFormat find(String version) {
    for (IndexFormat format : values()) {
      if (version.equals(Integer.toString(format.version))) {
        return format;
      }
    }
    return null;
  }

  static IndexException unsupported(String version, IndexLocation location) {
    return location.refusal(
        Reason.UNSUPPORTED_VERSION,
        "has index format "
            + MessageQuoting.of(version)
            + " and this release reads up to format "
            + CURRENT.version
            + "; upgrade nearfind");
  }

  public int version() {
    return version;
  }

  CommitMetadata decodeCommit(Map<String, String> data, IndexLocation location) throws IOException {
    return CommitMetadata.decode(this, data, location);
  }

  /** Lists the grams that a block has if it holds a plain pattern. */
  public void takePatternGrams(byte[] pattern, int from, int to, GramList grams) {
    GramExtractor.takePattern(pattern, from, to, grams);
  }

  /** Returns whether blocks have the grams that {@link GramExtractor#takeLoosePattern} lists. */
  public boolean hasLooseGrams() {
    return true;
  }

  /** Returns whether blocks have their {@linkplain IndexSchema#WORD words}. */
  public boolean hasWords() {
    return version >= VERSION_3.version;
  }

  /** Decodes a block. If its text is packed it goes into the buffer, which must fit any block. */
  public Block decodeBlock(BytesRef value, long source, long ordinal, byte[] buffer)
      throws IOException {
    return Block.decode(value, source, ordinal, buffer);
  }

  public Extent decodeExtent(BytesRef value) throws IOException {
    return Extent.decode(value);
  }

  public CatalogEntry decodeEntry(BytesRef value) throws IOException {
    return CatalogEntry.decode(value);
  }
}
