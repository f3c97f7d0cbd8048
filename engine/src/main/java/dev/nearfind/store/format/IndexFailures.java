package dev.nearfind.store.format;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Version;

/**
 * Tells whether a failed read of an index is due to the system, a later release, a bug or damage.
 */
final class IndexFailures {
  private enum Checksums {
    RIGHT,
    WRONG,
    UNREADABLE
  }

  private IndexFailures() {}

  static IOException explain(Throwable e, IndexLocation location) {
    if (e instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return explain(unchecked.getCause(), location);
    }
    if (e instanceof IndexException || isSystemFailure(e, location.directory())) {
      return (IOException) e;
    }
    IndexException later = LaterReleaseDetector.refusal(location);
    if (later != null) {
      return later;
    }
    if (lacksCodec(e) && LaterReleaseDetector.hasSoundCommit(location)) {
      return new IndexException(
          Reason.UNSUPPORTED_VERSION,
          location.name()
              + " was written with an earlier Lucene; to open it, add lucene-backward-codecs "
              + Version.LATEST
              + " to this program",
          e);
    }
    // Altered bytes can make Lucene throw anything, but so can a bug, which must not cost an index.
    if (e instanceof RuntimeException && verify(location.directory()) == Checksums.RIGHT) {
      return new IOException(
          "internal error in reading the index "
              + location.name()
              + ", whose files are sound: "
              + firstLine(e),
          e);
    }
    return new IndexException(
        Reason.DAMAGED,
        "the index "
            + location.name()
            + " is damaged ("
            + describeDamage(e)
            + "); delete it and index again",
        e);
  }

  /** Returns whether Lucene failed to look up a codec, or a format within one, by its name. */
  private static boolean lacksCodec(Throwable e) {
    Throwable cause = e.getCause();
    return String.valueOf(e.getMessage()).contains("An SPI class of type")
        || (cause != null && lacksCodec(cause));
  }

  /**
   * Lucene throws a plain IOException both for some malformed bytes and when a file cannot be
   * mapped into memory. The checksums tell the two apart.
   */
  private static boolean isSystemFailure(Throwable e, Directory directory) {
    return (e instanceof FileSystemException && !(e instanceof NoSuchFileException))
        || e instanceof ClosedChannelException
        || (e.getClass() == IOException.class && verify(directory) != Checksums.WRONG);
  }

  private static Checksums verify(Directory directory) {
    try {
      for (String file : SegmentInfos.readLatestCommit(directory).files(true)) {
        try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
          CodecUtil.checksumEntireFile(in);
        }
      }
      return Checksums.RIGHT;
    } catch (CorruptIndexException | EOFException | RuntimeException damaged) {
      return Checksums.WRONG;
    } catch (IOException unreadable) {
      return Checksums.UNREADABLE;
    }
  }

  private static String firstLine(Throwable e) {
    return e.toString().lines().findFirst().orElse("");
  }

  /**
   * Names the file if Lucene's message does, and leaves out its advice and its dumps of objects.
   */
  private static String describeDamage(Throwable e) {
    if (e instanceof InternalError) {
      // The JVM throws this when a file that is mapped into memory has become shorter.
      return "a file was overwritten or cut short while it was read";
    }
    if (!(e instanceof IOException || e instanceof BufferUnderflowException)) {
      return firstLine(e);
    }
    boolean missing =
        e instanceof NoSuchFileException || e.getCause() instanceof NoSuchFileException;
    Matcher file =
        Pattern.compile("\\b(segments_\\w+|_\\w+\\.[a-z]+)(?=[\\])\"]|$)")
            .matcher((missing && e.getCause() != null ? e.getCause() : e).toString());
    return (file.find() ? file.group(1) : "a file")
        + (missing ? " is missing" : " is cut short or altered");
  }
}
