package dev.nearfind.store.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an index that Lucene cannot open was written by a later nearfind or a later
 * Lucene. It reads the versions straight from the commit file, whose checksum must be right: an
 * altered byte could otherwise pass for a later version.
 */
final class LaterReleaseDetector {
  private LaterReleaseDetector() {}

  /** Returns the exception that says which later version wrote the index, or null if none did. */
  static @Nullable IndexException refusal(IndexLocation location) {
    try {
      byte[] commit = readVerifiedCommit(location.directory());
      String format = formatVersion(commit);
      if (format != null && IndexFormat.find(format) == null) {
        return IndexFormat.unsupported(format, location);
      }
      String lucene = laterLucene(commit);
      return lucene == null
          ? null
          : location.refusal(
              Reason.UNSUPPORTED_VERSION,
              "was written with "
                  + lucene
                  + " and this program has Lucene "
                  + Version.LATEST
                  + "; upgrade nearfind, or the Lucene that it runs with");
    } catch (IOException | RuntimeException damaged) {
      return null;
    }
  }

  /** Returns whether the checksum of the latest commit is right. */
  static boolean hasSoundCommit(IndexLocation location) {
    try {
      readVerifiedCommit(location.directory());
      return true;
    } catch (IOException | RuntimeException damaged) {
      return false;
    }
  }

  /** Returns the format's version as the latest commit states it, if it does. */
  static @Nullable String formatVersion(IndexLocation location) throws IOException {
    return formatVersion(readVerifiedCommit(location.directory()));
  }

  private static byte[] readVerifiedCommit(Directory directory) throws IOException {
    String file = SegmentInfos.getLastCommitSegmentsFileName(directory);
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(in);
      byte[] bytes = new byte[Math.toIntExact(in.length())];
      in.seek(0);
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** In the commit data, each key is followed by its value, and each starts with its length. */
  private static @Nullable String formatVersion(byte[] commit) throws IOException {
    String key = (char) IndexFormat.COMMIT_KEY.length() + IndexFormat.COMMIT_KEY;
    int at = new String(commit, ISO_8859_1).indexOf(key);
    if (at < 0) {
      return null;
    }
    ByteArrayDataInput in = new ByteArrayDataInput(commit);
    in.setPosition(at + key.length());
    return in.readString();
  }

  /** A commit file has Lucene's standard header, and then the version of Lucene that wrote it. */
  private static @Nullable String laterLucene(byte[] commit) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(commit);
    in.skipBytes(Integer.BYTES); // The magic number.
    in.skipBytes(in.readVInt()); // The word "segments".
    in.skipBytes(Integer.BYTES); // The version of the layout.
    in.skipBytes(StringHelper.ID_LENGTH);
    in.skipBytes(in.readByte()); // The generation, as text.
    Version writer = Version.fromBits(in.readVInt(), in.readVInt(), in.readVInt());
    return Version.LATEST.onOrAfter(writer) ? null : "Lucene " + writer;
  }
}
