package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.text.sink.TextSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A sink that fails if a reader breaks the contract of {@link TextSink}, and keeps the text that it
 * receives.
 */
final class StrictSink implements TextSink {
  /** Reading stops at this length, because a few valid bytes can unpack to a gigabyte. */
  private static final int MAX_CHARS = 1 << 20;

  /** Making a file system takes far longer than reading a small file. */
  private static final FileSystem SCRATCH = Jimfs.newFileSystem(Configuration.unix());

  private final StringBuilder text = new StringBuilder();
  private boolean inDocument;
  private long lastRecord;

  /** Returns the text of a file, with a mark where each record starts. */
  static String readFile(String name, byte[] content, FileOptions options) throws IOException {
    return readFile(name, content, options, Environment.ofProcess());
  }

  static String readFile(String name, byte[] content, FileOptions options, Environment environment)
      throws IOException {
    StrictSink sink = new StrictSink();
    Path file = Files.write(SCRATCH.getPath(name), content);
    try {
      new SourceReader(environment)
          .read(file, content.length, true, options, sink, StrictSink::checkNotice);
    } catch (Stopped full) {
      return sink.text.substring(0, MAX_CHARS);
    }
    return sink.text.toString();
  }

  /** Returns the text of a pipe that gives at most {@code step} bytes at a time. */
  static String readPipe(byte[] content, int step, FileOptions options) {
    StrictSink sink = new StrictSink();
    try {
      new SourceReader().read(cut(content, step), options, sink, StrictSink::checkNotice);
    } catch (Stopped full) {
      return sink.text.substring(0, MAX_CHARS);
    }
    return sink.text.toString();
  }

  static InputStream cut(byte[] content, int step) {
    return new ByteArrayInputStream(content) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, step));
      }

      // Readers would wait a while for more from a pipe that has nothing ready.
      @Override
      public synchronized int available() {
        return 1;
      }
    };
  }

  static void checkNotice(Notice notice) {
    String message = notice.message();
    if (message.isBlank() || message.lines().count() > 1) {
      throw new AssertionError("a notice is not one line: " + message);
    }
  }

  @Override
  public void document(String member) {
    checkName(member);
    inDocument = true;
    lastRecord = 1;
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    if (!inDocument || number < lastRecord) {
      throw new AssertionError("record " + number + " is out of order");
    }
    checkName(id);
    checkName(field);
    lastRecord = number;
    append("[" + number + " " + id + " " + field + "]");
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    if (!inDocument) {
      throw new AssertionError("text before any document");
    }
    try {
      append(UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8, offset, length)));
    } catch (CharacterCodingException e) {
      throw new AssertionError("a piece is not whole UTF-8", e);
    }
  }

  private void append(CharSequence piece) {
    if (text.append(piece).length() > MAX_CHARS) {
      throw new Stopped(null);
    }
  }

  /** The index keeps names as UTF-8, so half a surrogate pair would not come back from it. */
  private static void checkName(@Nullable String name) {
    if (name != null && !UTF_8.newEncoder().canEncode(name)) {
      throw new AssertionError("a name is not well-formed: " + name);
    }
  }
}
