package dev.nearfind.update;

import dev.nearfind.UnreadDocument;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import dev.nearfind.store.format.StoredNotice;
import dev.nearfind.store.format.StoredNotice.Severity;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the forms of a notice. Notices from readers and in the catalog hold only the
 * member suffix, and those shown to users hold the full name.
 */
public final class NoticeConverter {
  private NoticeConverter() {}

  /** Returns a reader's notice for a user. */
  public static Notice forSource(String source, Notice notice) {
    return Notice.of(notice.kind(), source + notice.document(), notice.message(), reasonOf(notice));
  }

  /** Returns a stored notice for a user. */
  public static Notice forSource(String source, StoredNotice stored) {
    Notice.Kind kind =
        switch (stored.severity()) {
          case SKIPPED -> Notice.Kind.SKIPPED;
          case WARNING -> Notice.Kind.WARNING;
          case ERROR -> Notice.Kind.ERROR;
        };
    return Notice.of(kind, source + stored.memberSuffix(), stored.message(), stored.reason());
  }

  /** Returns a reader's notice for the catalog. */
  static StoredNotice stored(Notice notice) {
    Severity severity =
        switch (notice.kind()) {
          case SKIPPED -> Severity.SKIPPED;
          case WARNING -> Severity.WARNING;
          case ERROR -> Severity.ERROR;
        };
    return new StoredNotice(severity, notice.document(), notice.message(), reasonOf(notice));
  }

  /** Returns the notice for a file that the user named, if it gave no text and no reason why. */
  public static Notice noText() {
    return Notice.of(Notice.Kind.SKIPPED, "", "it holds no text", Reason.NO_TEXT);
  }

  private static @Nullable Reason reasonOf(Notice notice) {
    return notice.unread().map(UnreadDocument::reason).orElse(null);
  }
}
