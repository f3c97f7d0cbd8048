package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.Notice;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.sink.TextSink;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each document of one file the field {@code path}. It is a field of the first record, or of
 * record 1 in a document of plain text, since an index stores no field outside a record.
 */
final class PathFieldSink implements TextSink {
  private final TextSink sink;
  private final String path;

  /** The suffix of the current document, or null before the first. */
  private @Nullable String member;

  private boolean pathDue;
  private long firstRecord;
  private @Nullable String firstId;

  PathFieldSink(TextSink sink, String path) {
    this.sink = sink;
    this.path = path;
  }

  /** Starts a document for a file or member that is not read, so that its name is still found. */
  void observe(Notice notice) {
    boolean started =
        member != null && member.startsWith(DocumentName.memberPrefix(notice.document()));
    if (notice.kind() != Notice.Kind.WARNING && !started) {
      document(notice.document());
    }
  }

  @Override
  public void document(String suffix) {
    if (!suffix.equals(member)) {
      finish();
      sink.document(suffix);
      member = suffix;
      pathDue = true;
      firstRecord = 0;
      firstId = null;
    }
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    if (firstRecord == 0) {
      firstRecord = number;
      firstId = id;
    } else if (number != firstRecord) {
      finish();
    }
    sink.record(number, id, field);
  }

  /** Writes the path of the current document, unless that has been done. */
  void finish() {
    if (pathDue) {
      pathDue = false;
      byte[] text = Normalizer.normalize(path + member + "\n", Normalizer.Form.NFC).getBytes(UTF_8);
      sink.record(Math.max(1, firstRecord), firstId, "path");
      sink.write(text, 0, text.length);
    }
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    sink.write(utf8, offset, length);
  }

  @Override
  public void pause() {
    sink.pause();
  }

  @Override
  public void expectAttachments() {
    sink.expectAttachments();
  }
}
