package dev.nearfind.update;

import dev.nearfind.files.Notice;
import dev.nearfind.format.CatalogEntry;
import dev.nearfind.format.ValueDecoder;
import dev.nearfind.format.ValueEncoder;
import dev.nearfind.walk.WalkEntry;
import java.util.ArrayList;
import java.util.List;

/**
 * What the catalog remembers of a source.
 *
 * @param passed whether the walk passed over it, so that it was never opened
 * @param unsure whether the next update has to read it again, whatever its stamp says
 * @param notices what was said of it; each names a member, or is empty for the source itself
 */
public record SourceMetadata(
    FileStamp stamp,
    boolean passed,
    boolean unsure,
    long documents,
    long textBytes,
    List<Notice> notices) {
  private static final List<Notice.Kind> KINDS =
      List.of(Notice.Kind.SKIPPED, Notice.Kind.WARNING, Notice.Kind.ERROR);

  /** Returns the details of a text from memory. */
  public static SourceMetadata ofText(long textBytes) {
    return new SourceMetadata(
        FileStamp.NONE, /* passed= */ false, /* unsure= */ false, 1, textBytes, List.of());
  }

  static SourceMetadata of(WalkEntry.Passed passed) {
    return new SourceMetadata(
        FileStamp.NONE,
        /* passed= */ true,
        /* unsure= */ false,
        0,
        0,
        List.of(Notice.of(passed.kind(), "", passed.reason())));
  }

  public byte[] encode() {
    ValueEncoder out =
        new ValueEncoder()
            .number(stamp.size())
            .number(stamp.modifiedNanos())
            .number(stamp.statusNanos());
    out.number((passed ? 1 : 0) | (unsure ? 2 : 0))
        .number(documents)
        .number(textBytes)
        .number(notices.size());
    for (Notice notice : notices) {
      out.number(KINDS.indexOf(notice.kind())).string(notice.document()).string(notice.message());
    }
    return out.finish();
  }

  public static SourceMetadata of(CatalogEntry entry) {
    ValueDecoder in = new ValueDecoder(entry.details(), 0, entry.details().length);
    FileStamp stamp = new FileStamp(in.number(), in.number(), in.number());
    long flags = in.number();
    long documents = in.number();
    long textBytes = in.number();
    List<Notice> notices = new ArrayList<>();
    for (long left = in.number(); left > 0; left--) {
      notices.add(Notice.of(KINDS.get(in.smallNumber()), in.string(), in.string()));
    }
    return new SourceMetadata(
        stamp, (flags & 1) != 0, (flags & 2) != 0, documents, textBytes, notices);
  }

  /**
   * Returns whether a file that has this size and time is read again only because it gave no text.
   */
  public boolean isRetriedUnchanged(long size, long modifiedNanos) {
    return unsure
        && documents == 0
        && stamp.size() == size
        && stamp.modifiedNanos() == modifiedNanos;
  }

  boolean has(Notice.Kind kind) {
    return notices.stream().anyMatch(notice -> notice.kind() == kind);
  }
}
