package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.files.Notice;
import dev.nearfind.option.TypedText;
import dev.nearfind.read.archive.Compression;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.DecodedInputStream;
import dev.nearfind.read.text.TextDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Patterns, one to a line, decoded as documents are and read as they are asked for. Blank lines are
 * skipped. It can be iterated once.
 *
 * <p>The iterator throws {@link UncheckedIOException} if the file cannot be read, and {@link
 * IllegalArgumentException} for a line that is too long, or a file that is packed. Their messages
 * name the file.
 */
public final class PatternFile implements Iterable<String>, Closeable {

  /** The longest line that is read. A character takes at most 16 bytes, even when decomposed. */
  private static final int MAX_BYTES = 16 * Query.MAX_PATTERN_LENGTH;

  private final InputStream in;
  private final @Nullable StreamOpener origin;
  private final @Nullable Charset encoding;
  private final NoticeReporter report;
  private final PatternFileWarnings warnings;
  private final BitSet blankLines = new BitSet();
  private boolean iterated;
  private int line;
  private int count;

  private PatternFile(
      InputStream in,
      @Nullable StreamOpener origin,
      @Nullable Charset encoding,
      NoticeReporter report) {
    this.in = in;
    this.origin = origin;
    this.encoding = encoding;
    this.report = report;
    warnings = new PatternFileWarnings(report);
  }

  /** Opens a file. Its encoding is detected if {@code encoding} is null. */
  public static PatternFile open(Path file, @Nullable Charset encoding, Consumer<Notice> notices)
      throws IOException {
    return open(file, encoding, notices, Environment.ofProcess());
  }

  /** As {@link #open(Path, Charset, Consumer)}, for a caller with its own working folder. */
  public static PatternFile open(
      Path given, @Nullable Charset encoding, Consumer<Notice> notices, Environment environment)
      throws IOException {
    Path file = environment.resolve(given);
    StreamOpener origin = Files.isRegularFile(file) ? () -> Files.newInputStream(file) : null;
    NoticeReporter report = new NoticeReporter(given.toString(), notices);
    return new PatternFile(Files.newInputStream(file), origin, encoding, report);
  }

  /** Reads a stream, which messages call {@code name}. Closing the result closes the stream. */
  public static PatternFile of(
      InputStream in, String name, @Nullable Charset encoding, Consumer<Notice> notices) {
    return new PatternFile(in, null, encoding, new NoticeReporter(name, notices));
  }

  /** Returns a typed pattern as text is read: no byte-order mark, LF for CRLF, and in NFC. */
  public static String normalize(String pattern) {
    return TypedText.normalize(pattern);
  }

  @Override
  public Iterator<String> iterator() {
    if (iterated) {
      throw new IllegalStateException("the patterns have been read already");
    }
    iterated = true;
    InputBuffer bytes = InputBuffer.stored(in, new byte[InputBuffer.SIZE], origin);
    if (isPacked(bytes)) {
      throw new IllegalArgumentException(
          report.document()
              + ": a compressed or office file, where a list of patterns has to be plain text; --list reads tables and workbooks");
    }
    DecodedInputStream decoded = new DecodedInputStream(new TextDecoder(bytes, encoding, report));
    InputBuffer text = InputBuffer.stored(decoded, new byte[InputBuffer.SIZE], null);
    return new Iterator<>() {
      private @Nullable String next;

      @Override
      public boolean hasNext() {
        if (next == null) {
          next = nextPattern(text);
        }
        return next != null;
      }

      @Override
      public String next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        String pattern = Objects.requireNonNull(next);
        next = null;
        return pattern;
      }
    };
  }

  /** Returns the line, from 1, of the pattern that the iterator gave at {@code index}, from 0. */
  public long lineOf(int index) {
    int found = Objects.checkIndex(index, count) + 1;
    for (int blank = blankLines.nextSetBit(0); blank >= 0 && blank <= found; found++) {
      blank = blankLines.nextSetBit(blank + 1);
    }
    return found;
  }

  private @Nullable String nextPattern(InputBuffer text) {
    while (text.require(1)) {
      String pattern = nextLine(text);
      if (pattern.isBlank()) {
        blankLines.set(line);
        continue;
      }
      warnings.check(pattern, line);
      count++;
      return pattern;
    }
    try {
      text.throwFault();
    } catch (IOException e) {
      String message = report.document() + ": " + NoticeReporter.describe(e);
      throw new UncheckedIOException(message, new IOException(message, e));
    }
    warnings.report();
    return null;
  }

  private String nextLine(InputBuffer text) {
    if (++line == Integer.MAX_VALUE) {
      throw new IllegalArgumentException(report.document() + ": too many lines");
    }
    int length = 0;
    do {
      length =
          ByteScanner.indexOf(text.bytes(), text.start() + length, text.end(), '\n') - text.start();
    } while (length == text.available() && length <= MAX_BYTES && text.fill());
    if (length <= MAX_BYTES) {
      String pattern = normalize(new String(text.bytes(), text.start(), length, UTF_8));
      text.advanceTo(Math.min(text.start() + length + 1, text.end()));
      if (pattern.codePointCount(0, pattern.length()) <= Query.MAX_PATTERN_LENGTH) {
        return pattern;
      }
    }
    throw new IllegalArgumentException(
        report.document()
            + ": line "
            + line
            + ": the pattern is longer than the limit of 65,536 characters");
  }

  private static boolean isPacked(InputBuffer bytes) {
    return bytes.require(1)
        && (Compression.of(bytes) != null
            || bytes.holds(0, "PK\3\4")
            || bytes.holds(0, "\u00D0\u00CF\u0011\u00E0"));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
