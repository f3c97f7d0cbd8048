package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.text.TextSink;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads files into text. Each thread needs its own. */
public final class SourceReader {
  private final char[] chars = new char[1 << 16];

  public SourceReader() {}

  /**
   * Reads a file. A fault of the file is a notice, whose document is the member suffix.
   *
   * @param named whether the user named this path, so that it is read even if binary
   */
  public void read(
      Path file, boolean named, FileOptions options, TextSink sink, Consumer<Notice> notices) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(8192);
      for (byte b : in.readNBytes(8192)) {
        if (b == 0 && !named && !options.includesBinary()) {
          notices.accept(Notice.of(Notice.Kind.SKIPPED, "", "binary file"));
          return;
        }
      }
      in.reset();
      read(in, options, sink, notices);
    } catch (IOException e) {
      notices.accept(Notice.of(Notice.Kind.ERROR, "", e.toString()));
    }
  }

  /** Reads a stream, and leaves it open. */
  public void read(
      InputStream standardInput, FileOptions options, TextSink sink, Consumer<Notice> notices) {
    sink.document("");
    Reader reader = new InputStreamReader(standardInput, options.encoding().orElse(UTF_8));
    StringBuilder text = new StringBuilder();
    try {
      for (int n; (n = reader.read(chars)) >= 0; ) {
        text.append(chars, 0, n);
        write(text, text.lastIndexOf("\n") + 1, sink);
      }
      write(text, text.length(), sink);
    } catch (IOException e) {
      notices.accept(Notice.of(Notice.Kind.ERROR, "", e.toString()));
    }
  }

  private static void write(StringBuilder text, int end, TextSink sink) {
    String lines = text.substring(0, end).replace("\r\n", "\n");
    byte[] utf8 = Normalizer.normalize(lines, Normalizer.Form.NFC).getBytes(UTF_8);
    sink.write(utf8, 0, utf8.length);
    text.delete(0, end);
  }

  /** Returns whether the documents of a file of this name are named {@code name!/member}. */
  public static boolean isArchive(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).matches(".*\\.(zip|tgz|tar(\\.(gz|bz2|xz|zst))?)");
  }

  /** Returns whether the text of a file of this name is about as large as the file. */
  public static boolean isPlain(String fileName) {
    return !fileName.toLowerCase(Locale.ROOT).matches(".*\\.(zip|tgz|tar|gz|bz2|xz|zst)");
  }
}
