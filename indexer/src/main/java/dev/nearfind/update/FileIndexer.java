package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.sink.GuardedSink;
import dev.nearfind.sink.TextSink;
import dev.nearfind.walk.WalkEntry;
import dev.nearfind.write.SourceWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads files into the index, one after another. One for each thread. */
final class FileIndexer {
  /**
   * A file of a million bad records should not swell the catalog. All are still reported at once.
   */
  private static final int MAX_STORED_NOTICES = 100;

  private final SourceReader reader;
  private final SourceWriter writer;

  FileIndexer(SourceWriter writer, Environment environment) {
    reader = new SourceReader(environment);
    this.writer = writer;
  }

  /** Indexes a file or lists what was passed over, and returns what the catalog now has for it. */
  SourceMetadata take(
      int root, WalkEntry entry, FileOptions options, Consumer<Notice> listener, IntConsumer onText)
      throws InterruptedException {
    String name = UpdateScope.nameOf(entry.name());
    SourceMetadata details;
    if (entry instanceof WalkEntry.Passed passed) {
      writer.begin(root, name, 0, 0);
      details = SourceMetadata.of(passed);
      details.notices().forEach(listener);
    } else {
      details =
          read(
              root,
              name,
              (WalkEntry.File) entry,
              options,
              new Notices(listener),
              new Watched(writer, onText));
    }
    writer.end(entry.key(), details.encode());
    return details;
  }

  private SourceMetadata read(
      int root,
      String name,
      WalkEntry.File file,
      FileOptions options,
      Notices notices,
      TextSink sink)
      throws InterruptedException {
    FileStamp before = stamp(file);
    boolean settled = before.settle();
    writer.begin(root, name, before.size(), before.modifiedNanos());
    boolean whole = true;
    try {
      whole =
          reader.read(
              file.path(), before.size(), file.named(), options, new GuardedSink(sink), notices);
    } catch (TextSink.Stopped stopped) {
      if (!(stopped.getCause() instanceof IllegalArgumentException tooLong)) {
        GuardedSink.rethrow(stopped);
        throw stopped;
      }
      notices.accept(Notice.of(Notice.Kind.ERROR, "", String.valueOf(tooLong.getMessage())));
    }
    if (file.regular() && writer.documents() > 0 && !stamp(file).equals(before)) {
      notices.accept(
          Notice.of(
              Notice.Kind.WARNING,
              "",
              "changed while it was read; the next update reads it again"));
    }
    // What gave no text at all is tried again: the fault may pass, or a reader may be installed.
    boolean failed =
        writer.documents() == 0
            && (notices.failed || !SourceReader.isPlain(String.valueOf(file.path().getFileName())));
    return new SourceMetadata(
        before,
        /* passed= */ false,
        !settled || !whole || failed,
        writer.documents(),
        writer.textBytes(),
        notices.stored());
  }

  private static FileStamp stamp(WalkEntry.File file) {
    try {
      return FileStamp.of(file.path());
    } catch (IOException gone) {
      return FileStamp.NONE;
    }
  }

  void flush() {
    writer.flush();
  }

  /** Tells of the length of each piece of text on its way to the index. */
  private record Watched(TextSink sink, IntConsumer onText) implements TextSink {
    @Override
    public void document(String member) {
      sink.document(member);
    }

    @Override
    public void record(long number, @Nullable String id, @Nullable String field) {
      sink.record(number, id, field);
    }

    @Override
    public void write(byte[] utf8, int offset, int length) {
      onText.accept(length);
      sink.write(utf8, offset, length);
    }
  }

  private static final class Notices implements Consumer<Notice> {
    private final Consumer<Notice> listener;
    private final List<Notice> kept = new ArrayList<>();
    private Notice.Kind gravestDropped = Notice.Kind.SKIPPED;
    private long dropped;
    private boolean failed;

    Notices(Consumer<Notice> listener) {
      this.listener = listener;
    }

    @Override
    public void accept(Notice notice) {
      listener.accept(notice);
      failed |= notice.kind() == Notice.Kind.ERROR;
      // Skipped members are each listed, as skipped files are.
      if (kept.size() < (notice.kind() == Notice.Kind.SKIPPED ? 1000 : 1) * MAX_STORED_NOTICES) {
        kept.add(notice);
      } else {
        dropped++;
        gravestDropped =
            notice.kind().compareTo(gravestDropped) > 0 ? notice.kind() : gravestDropped;
      }
    }

    List<Notice> stored() {
      if (dropped > 0) {
        kept.add(
            Notice.of(gravestDropped, "", dropped + " more notices, which a scan of it lists"));
      }
      return kept;
    }
  }
}
