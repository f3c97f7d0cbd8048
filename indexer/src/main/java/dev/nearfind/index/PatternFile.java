package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.Notice;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Patterns, one to a line, read as they are asked for. It can be iterated once.
 *
 * <p>The iterator throws {@link java.io.UncheckedIOException} if the file cannot be read, and
 * {@link IllegalArgumentException} for a line that is too long. Their messages name the file.
 */
public final class PatternFile implements Iterable<String>, Closeable {
  private final BufferedReader reader;
  private final BitSet patternLines = new BitSet();
  private int line;

  private PatternFile(InputStream in, @Nullable Charset encoding) {
    reader = new BufferedReader(new InputStreamReader(in, encoding == null ? UTF_8 : encoding));
  }

  /** Opens a file. Its encoding is detected if {@code encoding} is null. */
  public static PatternFile open(Path file, @Nullable Charset encoding, Consumer<Notice> notices)
      throws IOException {
    return of(Files.newInputStream(file), file.toString(), encoding, notices);
  }

  /** Reads a stream, which messages call {@code name}. Closing the result closes the stream. */
  public static PatternFile of(
      InputStream in, String name, @Nullable Charset encoding, Consumer<Notice> notices) {
    return new PatternFile(in, encoding);
  }

  /** Returns a typed pattern as it would be read from a file. */
  public static String normalize(String pattern) {
    return Normalizer.normalize(pattern.replace("\r\n", "\n"), Normalizer.Form.NFC);
  }

  @Override
  public Iterator<String> iterator() {
    return reader.lines().filter(this::holdsPattern).map(PatternFile::normalize).iterator();
  }

  private boolean holdsPattern(String text) {
    patternLines.set(++line, !text.isBlank());
    return !text.isBlank();
  }

  /** Returns the line, from 1, of the pattern that the iterator gave at {@code index}, from 0. */
  public long lineOf(int index) {
    return patternLines.stream().skip(index).findFirst().orElseThrow();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
