package dev.nearfind.store.format;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.store.format.StoredNotice.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the catalog remembers of a source. The reasons of the notices and the versions of the
 * readers are encoded last, where release 1.0.0 ignores them.
 *
 * @param unopened whether the walk listed it without opening it, as it does a hidden file
 * @param mustReread whether the next update has to read it again, whatever its stamp says
 * @param readerVersions the name and version of each reader that took part in reading it; null if
 *     release 1.0.0 wrote this, which recorded none
 */
public record SourceMetadata(
    FileStamp stamp,
    boolean unopened,
    boolean mustReread,
    long documents,
    long textBytes,
    List<StoredNotice> notices,
    @Nullable Map<String, Integer> readerVersions) {
  private static final int UNOPENED_FLAG = 1;
  private static final int MUST_REREAD_FLAG = 2;

  /** A severity is stored as its place in this list. */
  private static final List<Severity> SEVERITIES =
      List.of(Severity.SKIPPED, Severity.WARNING, Severity.ERROR);

  /** A reason is stored as its place in this list plus one, and none as 0. Add only at the end. */
  private static final List<Reason> REASONS =
      List.of(
          Reason.SCANNED,
          Reason.PASSWORD,
          Reason.UNSUPPORTED_FORMAT,
          Reason.UNREADABLE,
          Reason.NO_TEXT,
          Reason.NEEDS_UPDATE,
          Reason.NOT_EXTRACTED,
          Reason.HIDDEN_MAIL);

  /** Returns the metadata of a text from memory. */
  public static SourceMetadata ofText(long textBytes) {
    return new SourceMetadata(
        FileStamp.NONE,
        /* unopened= */ false,
        /* mustReread= */ false,
        1,
        textBytes,
        List.of(),
        Map.of());
  }

  /** Returns the metadata of a file or folder that was not opened. */
  public static SourceMetadata ofUnopened(StoredNotice why) {
    return new SourceMetadata(
        FileStamp.NONE,
        /* unopened= */ true,
        /* mustReread= */ false,
        0,
        0,
        List.of(why),
        Map.of());
  }

  /** Returns whether any notice has this severity. */
  public boolean has(Severity severity) {
    for (StoredNotice notice : notices) {
      if (notice.severity() == severity) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether any notice says that text went unread. */
  public boolean hasUnreadText() {
    for (StoredNotice notice : notices) {
      if (notice.reason() != null) {
        return true;
      }
    }
    return false;
  }

  byte[] encode() {
    ValueEncoder out = new ValueEncoder();
    out.number(stamp.size()).number(stamp.modifiedNanos()).number(stamp.statusNanos());
    out.number((unopened ? UNOPENED_FLAG : 0) | (mustReread ? MUST_REREAD_FLAG : 0));
    out.number(documents).number(textBytes).number(notices.size());
    for (StoredNotice notice : notices) {
      out.number(SEVERITIES.indexOf(notice.severity()));
      out.string(notice.memberSuffix()).string(notice.message());
    }
    if (readerVersions != null) {
      for (StoredNotice notice : notices) {
        out.number(notice.reason() == null ? 0 : REASONS.indexOf(notice.reason()) + 1);
      }
      out.number(readerVersions.size());
      for (Map.Entry<String, Integer> reader : readerVersions.entrySet()) {
        out.string(reader.getKey()).number(reader.getValue());
      }
    }
    return out.finish();
  }

  /** Decodes the metadata of the catalog entry with a key. */
  static SourceMetadata decode(byte[] bytes, String key) {
    ValueDecoder in = new ValueDecoder(bytes, 0, bytes.length);
    FileStamp stamp = new FileStamp(in.number(), in.number(), in.number());
    long flags = in.number();
    long documents = in.number();
    long textBytes = in.number();
    List<StoredNotice> notices = new ArrayList<>();
    for (long left = in.number(); left > 0; left--) {
      notices.add(new StoredNotice(SEVERITIES.get(in.intNumber()), in.string(), in.string(), null));
    }
    Map<String, Integer> readerVersions = null;
    if (in.position() == bytes.length) {
      notices = FirstReleaseEntries.withReasons(notices, key);
    } else {
      for (int i = 0; i < notices.size(); i++) {
        notices.set(i, notices.get(i).withReason(reasonOf(in.intNumber())));
      }
      readerVersions = new HashMap<>();
      for (long left = in.number(); left > 0; left--) {
        readerVersions.put(in.string(), in.intNumber());
      }
    }
    boolean unopened = (flags & UNOPENED_FLAG) != 0;
    boolean mustReread = (flags & MUST_REREAD_FLAG) != 0;
    return new SourceMetadata(
        stamp, unopened, mustReread, documents, textBytes, notices, readerVersions);
  }

  /** A reason that a later release added still means that text went unread. */
  private static @Nullable Reason reasonOf(int code) {
    return code == 0 ? null : code <= REASONS.size() ? REASONS.get(code - 1) : Reason.UNREADABLE;
  }
}
