package dev.nearfind.store.format;

import dev.nearfind.UnreadDocument.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A notice as the catalog keeps it.
 *
 * @param memberSuffix the member of the source that it is about; empty for the source itself
 * @param reason why text went unread, or null if none did
 */
public record StoredNotice(
    Severity severity, String memberSuffix, String message, @Nullable Reason reason) {
  /** The kinds of notice. */
  public enum Severity {
    SKIPPED,
    WARNING,
    ERROR
  }

  StoredNotice withReason(@Nullable Reason reason) {
    return new StoredNotice(severity, memberSuffix, message, reason);
  }
}
