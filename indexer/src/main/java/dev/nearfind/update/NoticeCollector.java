package dev.nearfind.update;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.store.format.StoredNotice;
import dev.nearfind.store.format.StoredNotice.Severity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes on all the notices of one file, and keeps a bounded number of them for the catalog. */
final class NoticeCollector implements Consumer<Notice> {
  /** The limit on warnings and errors, so that a million bad records do not swell the catalog. */
  private static final int MAX_PROBLEMS = 100;

  /** The limit that applies to skipped and unread members, which are listed as files are. */
  private static final int MAX_NOTICES = 100_000;

  private record Unread(String member, Reason reason) {}

  private final Consumer<Notice> listener;
  private final List<StoredNotice> kept = new ArrayList<>();
  private final Set<Unread> keptUnread = new HashSet<>();
  private long dropped;
  private Severity worstDropped = Severity.SKIPPED;
  private @Nullable Reason droppedReason;
  private boolean worthRetrying;
  private boolean anySkipped;

  NoticeCollector(Consumer<Notice> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(Notice notice) {
    listener.accept(notice);
    StoredNotice stored = NoticeConverter.stored(notice);
    Reason reason = stored.reason();
    worthRetrying |=
        stored.severity() == Severity.ERROR
            || (stored.message().endsWith(SourceReader.NEEDS_OFFICE_MODULE)
                && reason == Reason.UNSUPPORTED_FORMAT);
    anySkipped |= stored.severity() == Severity.SKIPPED;
    Unread unread = reason == null ? null : new Unread(stored.memberSuffix(), reason);
    boolean newlyUnread = unread != null && !keptUnread.contains(unread);
    boolean listed = newlyUnread || stored.severity() == Severity.SKIPPED;
    if (kept.size() < (listed ? MAX_NOTICES : MAX_PROBLEMS)) {
      kept.add(stored);
      if (unread != null) {
        keptUnread.add(unread);
      }
    } else {
      dropped++;
      worstDropped =
          stored.severity().compareTo(worstDropped) > 0 ? stored.severity() : worstDropped;
      droppedReason = newlyUnread ? reason : droppedReason;
    }
  }

  boolean anySkipped() {
    return anySkipped;
  }

  /** Returns whether a notice said that text went unread. */
  boolean anyUnread() {
    return !keptUnread.isEmpty() || droppedReason != null;
  }

  /** Returns whether a notice told of a fault that may pass, or a reader that may be installed. */
  boolean worthRetrying() {
    return worthRetrying;
  }

  /** Returns the notices for the catalog. The last one counts those that were not kept, if any. */
  List<StoredNotice> finish() {
    if (dropped > 0) {
      String message = dropped + " more notices, which a scan of it lists";
      kept.add(new StoredNotice(worstDropped, "", message, droppedReason));
    }
    return kept;
  }
}
