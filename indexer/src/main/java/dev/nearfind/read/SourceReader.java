package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.archive.Expansion;
import dev.nearfind.read.io.Origin;
import dev.nearfind.read.io.Report;
import dev.nearfind.read.io.Window;
import dev.nearfind.text.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Reads files into documents and records. Each thread needs its own, which reuses its buffers.
 *
 * <p>A fault of a file is never thrown but given as a notice, whose document is the suffix of the
 * member: nothing for the file itself. What was read before the fault has gone to the sink.
 */
public final class SourceReader {
  private final Workspace workspace = new Workspace();

  public SourceReader() {}

  /**
   * Reads a file.
   *
   * @param named whether the user named this path: it is then read even if binary, and may be a
   *     pipe
   */
  public void read(
      Path file, boolean named, FileOptions options, TextSink sink, Consumer<Notice> notices) {
    Report report = new Report("", notices);
    String name = String.valueOf(file.getFileName());
    try (InputStream in = Files.newInputStream(file)) {
      if (named && !Files.isRegularFile(file)) {
        readPipe(in, name, options, sink, report);
        return;
      }
      StoredFile stored = new StoredFile(file);
      Window bytes = Window.stored(in, workspace.buffer(0), stored);
      Expansion expansion = new Expansion(stored);
      boolean compressed = Format.isCompressed(name);
      read(
          new Source(bytes, Format.of(name), compressed, file, named, report, expansion, 0, 0),
          options,
          sink);
    } catch (IOException e) {
      report.error(Report.describe(e));
    }
  }

  /** Reads a stream as it comes, pausing the sink before each wait, and leaves it open. */
  public void read(
      InputStream standardInput, FileOptions options, TextSink sink, Consumer<Notice> notices) {
    readPipe(standardInput, "", options, sink, new Report("", notices));
  }

  private void readPipe(
      InputStream in, String name, FileOptions options, TextSink sink, Report report) {
    Window bytes = Window.live(in, workspace.buffer(0), sink::pause);
    Format format = Format.of(name) == Format.TEXT ? Format.UNKNOWN : Format.of(name);
    Expansion expansion = new Expansion(() -> bytes.position() + bytes.available());
    read(new Source(bytes, format, false, null, true, report, expansion, 0, 0), options, sink);
  }

  private void read(Source source, FileOptions options, TextSink sink) {
    try {
      new Unpacking(workspace, options, sink).read(source);
    } catch (IOException e) {
      source.report().error(source.expansion().exceeded() ? Expansion.LIMIT : Report.describe(e));
    }
  }

  /** Returns whether the documents of a file of this name are named {@code name!/member}. */
  public static boolean isArchive(String fileName) {
    return Format.of(fileName).isArchive();
  }

  /** Returns whether the text of a file of this name is about as large as the file. */
  public static boolean isPlain(String fileName) {
    return !Format.isCompressed(fileName) && !Format.of(fileName).isPacked();
  }

  /** Opens a file again or tells its size, neither of which most files ever need. */
  private static final class StoredFile implements Origin, LongSupplier {
    private final Path file;
    private long size = -1;

    StoredFile(Path file) {
      this.file = file;
    }

    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(file);
    }

    @Override
    public long getAsLong() {
      if (size < 0) {
        try {
          size = Files.size(file);
        } catch (IOException vanished) {
          size = 0;
        }
      }
      return size;
    }
  }
}
