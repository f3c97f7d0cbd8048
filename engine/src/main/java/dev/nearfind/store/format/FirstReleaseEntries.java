package dev.nearfind.store.format;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.store.format.StoredNotice.Severity;
import dev.nearfind.text.path.DocumentName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Works out why text went unread for the catalog entries of release 1.0.0, which stored no reasons.
 * It goes by that release's messages, which are now fixed data, and by file extensions.
 */
public final class FirstReleaseEntries {
  private static final Set<String> NOW_READABLE =
      Set.of(
          "doc", "dot", "xls", "xlt", "ppt", "pps", "pot", "pptx", "pptm", "ppsx", "ppsm", "potx",
          "potm", "msg", "epub", "7z");
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "pst", "ost", "rar", "djvu", "djv", "wpd", "wps", "one", "pages", "numbers", "xlsb",
          "xps", "oxps", "mobi", "azw3", "chm", "mdb", "accdb", "vsd", "vsdx");
  private static final Set<String> READ_AS_SOURCE = Set.of("eml", "mbox", "mbx", "rtf");
  private static final Set<String> COMPRESSION =
      Set.of("gz", "gzip", "bgz", "bz2", "bzip2", "xz", "zst", "zstd");

  private FirstReleaseEntries() {}

  /**
   * A prefilter that spares most entries from being decoded. It passes those that have a notice,
   * and those whose key may be that of mail or RTF.
   */
  public static boolean mayHaveUnreadText(BytesRef entry) {
    int end = entry.offset + entry.length;
    // An entry with no notices ends with their number, and any other with a message.
    if (entry.bytes[end - 1] != 0) {
      return true;
    }
    ValueDecoder in = new ValueDecoder(entry.bytes, entry.offset + ValueChecksum.BYTES, end);
    in.number();
    int keyLength = in.intNumber() - 1;
    if (keyLength == 0) {
      return true;
    }
    // The last letters of READ_AS_SOURCE and COMPRESSION, but for the common .txt and .rst.
    int last = in.position() + keyLength - 1;
    return switch (entry.bytes[last] | 0x20) {
      case 'l', 'x', 'f', 'z', 'p', '2', 'd' -> true;
      case 't' -> keyLength > 3 && (entry.bytes[last - 2] | 0x20) == 'z';
      default -> false;
    };
  }

  /** Returns an entry's notices with their reasons. */
  static List<StoredNotice> withReasons(List<StoredNotice> notices, String key) {
    List<StoredNotice> result = new ArrayList<>();
    for (StoredNotice notice : notices) {
      result.add(notice.withReason(reasonOf(notice, key)));
    }
    return result;
  }

  private static @Nullable Reason reasonOf(StoredNotice notice, String key) {
    String message = notice.message();
    if (notice.severity() == Severity.ERROR) {
      return message.contains("protected by a password") ? Reason.PASSWORD : Reason.UNREADABLE;
    } else if (message.equals("a PDF with no text layer")
        || message.startsWith("no text layer on ")) {
      return Reason.SCANNED;
    } else if (message.endsWith("needs dev.nearfind:nearfind-office")) {
      return Reason.UNSUPPORTED_FORMAT;
    } else if (message.equals("it embeds text in another format, which is not read")) {
      return Reason.NEEDS_UPDATE;
    } else if (!message.equals("binary file")) {
      return null;
    }
    String extension = extension(DocumentName.stripMemberPrefix(key) + notice.memberSuffix());
    return NOW_READABLE.contains(extension)
        ? Reason.NEEDS_UPDATE
        : UNSUPPORTED.contains(extension) ? Reason.UNSUPPORTED_FORMAT : null;
  }

  /**
   * Returns the notices of a file. If release 1.0.0 searched it as source or as raw bytes, they
   * include one for that, which that release did not record.
   */
  public static List<StoredNotice> noticesOf(CatalogEntry entry, String file) {
    SourceMetadata metadata = entry.metadata();
    if (metadata.readerVersions() != null || metadata.textBytes() == 0) {
      return metadata.notices();
    }

    List<StoredNotice> notices = new ArrayList<>(metadata.notices());
    if (READ_AS_SOURCE.contains(extension(file))) {
      notices.add(
          new StoredNotice(Severity.WARNING, "", "searched as source", Reason.NOT_EXTRACTED));
    } else if (entry.key().isEmpty() && NOW_READABLE.contains(extension(file))) {
      // A file that was a root of its own was not skipped, but read as raw bytes.
      notices.add(
          new StoredNotice(Severity.WARNING, "", "searched as raw bytes", Reason.NEEDS_UPDATE));
    }
    return notices;
  }

  /** Returns a name's extension in lower case, looking past one for compression. */
  private static String extension(String name) {
    int dot = name.lastIndexOf('.');
    String extension = dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    return COMPRESSION.contains(extension) ? extension(name.substring(0, dot)) : extension;
  }
}
