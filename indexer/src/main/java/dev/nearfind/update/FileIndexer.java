package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.store.format.FileStamp;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.text.sink.GuardedSink;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Reads files into the index, one after another. One for each thread. */
final class FileIndexer {

  private final SourceReader reader;
  private final SourceWriter writer;
  private final OcrStore ocr;

  FileIndexer(SourceWriter writer, Environment environment, OcrStore ocr) {
    this.ocr = ocr;
    reader = new SourceReader(environment);
    this.writer = writer;
  }

  /**
   * Indexes a file, or records an unopened entry. Returns the metadata that the catalog now has.
   */
  SourceMetadata index(
      int root, WalkEntry entry, FileOptions options, Consumer<Notice> listener, IntConsumer onText)
      throws InterruptedException {
    reader.onOcrProgress(onText);
    String name = UpdateScope.nameOf(entry.name());
    SourceMetadata metadata;
    if (entry instanceof WalkEntry.Unopened unopened) {
      writer.begin(root, name, 0, 0);
      metadata = SourceMetadata.ofUnopened(NoticeConverter.stored(unopened.notice()));
      listener.accept(unopened.notice());
    } else {
      metadata =
          read(
              root,
              name,
              (WalkEntry.File) entry,
              options,
              new NoticeCollector(listener),
              new TextCountingSink(writer, onText));
    }
    writer.end(entry.key(), metadata);
    return metadata;
  }

  private SourceMetadata read(
      int root,
      String name,
      WalkEntry.File file,
      FileOptions options,
      NoticeCollector notices,
      TextSink sink)
      throws InterruptedException {
    FileStamp before = stamp(file);
    boolean stable = FileStamps.awaitStable(before);
    writer.begin(root, name, before.size(), before.modifiedNanos());
    if (options.ocrLanguages().isPresent()) {
      reader.setOcrCache(ocr.cacheFor(root, file, before));
    }
    boolean whole = true;
    try {
      whole = reader.read(file, before.size(), options, new GuardedSink(sink), notices);
    } catch (TextSink.Stopped stopped) {
      if (!(stopped.getCause() instanceof IllegalArgumentException tooLong)) {
        GuardedSink.rethrow(stopped);
        throw stopped;
      }
      notices.accept(Notice.of(Notice.Kind.ERROR, "", String.valueOf(tooLong.getMessage())));
    }
    // A small file is read in one call, so it is not worth a second look at its stamp.
    if (file.regular()
        && before.size() >= InputBuffer.SIZE
        && writer.documents() > 0
        && !stamp(file).equals(before)) {
      notices.accept(
          Notice.of(
              Notice.Kind.WARNING,
              "",
              "changed while it was read; the next update reads it again"));
    }
    if (file.named() && before.size() > 0 && writer.textBytes() == 0 && !notices.anyUnread()) {
      notices.accept(NoticeConverter.noText());
    }
    boolean failed = writer.documents() == 0 && notices.worthRetrying();
    return new SourceMetadata(
        before,
        /* unopened= */ false,
        /* mustReread= */ !stable || !whole || failed,
        writer.documents(),
        writer.textBytes(),
        notices.finish(),
        reader.readerVersions().take(notices.anySkipped() || notices.anyUnread()));
  }

  private static FileStamp stamp(WalkEntry.File file) {
    try {
      return FileStamps.of(file.path());
    } catch (IOException gone) {
      return FileStamp.NONE;
    }
  }
}
