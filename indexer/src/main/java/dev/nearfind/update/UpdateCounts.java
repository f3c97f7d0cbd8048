package dev.nearfind.update;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import dev.nearfind.files.Summary;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.format.StoredNotice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The counts of one update. It belongs to the thread that runs it. */
final class UpdateCounts implements Summary {
  private static final int MAX_PROBLEMS = 1000;

  private final List<Notice> problems = new ArrayList<>();
  private long added;
  private long changed;
  private long removed;
  private long unchanged;
  private long skipped;
  private long errors;
  private long textBytes;

  void countIndexed(SourceMetadata now, @Nullable SourceMetadata before) {
    countReused(now, before);
    textBytes += now.textBytes();
  }

  /** Counts a file that an interrupted update has read. */
  void countReused(SourceMetadata now, @Nullable SourceMetadata before) {
    boolean had = before != null && before.documents() > 0;
    if (now.documents() == 0) {
      removed += had ? 1 : 0;
      countWithoutText(now);
    } else if (had) {
      changed++;
    } else {
      added++;
    }
  }

  void countSame(SourceMetadata metadata) {
    if (metadata.documents() > 0) {
      unchanged++;
    } else {
      countWithoutText(metadata);
    }
  }

  private void countWithoutText(SourceMetadata metadata) {
    skipped += metadata.has(StoredNotice.Severity.ERROR) ? 0 : 1;
  }

  void countGone(SourceMetadata metadata) {
    removed += metadata.documents() > 0 ? 1 : 0;
  }

  void count(Notice notice) {
    errors += notice.kind() == Notice.Kind.ERROR ? 1 : 0;
    boolean readAsSource =
        notice.unread().filter(unread -> unread.reason() == Reason.NOT_EXTRACTED).isPresent();
    if (notice.kind() != Notice.Kind.SKIPPED && !readAsSource && problems.size() < MAX_PROBLEMS) {
      problems.add(notice);
    }
  }

  @Override
  public long added() {
    return added;
  }

  @Override
  public long changed() {
    return changed;
  }

  @Override
  public long removed() {
    return removed;
  }

  @Override
  public long unchanged() {
    return unchanged;
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public long errors() {
    return errors;
  }

  @Override
  public long textBytes() {
    return textBytes;
  }

  @Override
  public List<Notice> problems() {
    return List.copyOf(problems);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d added, %d changed, %d removed, %d unchanged, %d skipped, %d errors",
        added,
        changed,
        removed,
        unchanged,
        skipped,
        errors);
  }
}
