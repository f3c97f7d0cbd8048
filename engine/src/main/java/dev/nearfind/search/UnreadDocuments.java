package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.UnreadDocument;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.format.StoredNotice;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.store.read.UnreadNotices;
import dev.nearfind.store.read.UnreadNotices.FileNotice;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.path.DocumentName;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Lists the documents within the scope of a search whose text the index lacks, wholly or in part.
 */
final class UnreadDocuments {
  private UnreadDocuments() {}

  /** Returns them in the order of their names, each once for each reason. */
  static List<UnreadDocument> list(IndexSnapshot snapshot, SearchScope scope) throws IOException {
    Set<UnreadDocument> unread = new TreeSet<>(new ByNameAndReason());
    for (FileNotice stored : UnreadNotices.of(snapshot)) {
      String file = stored.file();
      StoredNotice notice = stored.notice();
      if (file.endsWith("/")
          ? scope.reachesInto(file)
          : scope.includes(new DocumentName(file, notice.memberSuffix()))) {
        String document = snapshot.names().shown(file) + notice.memberSuffix();
        unread.add(UnreadDocument.of(document, requireNonNull(notice.reason()), notice.message()));
      }
    }
    for (String path : scope.paths()) {
      CatalogEntry entry = snapshot.entryAt(path);
      if (entry != null && gaveNoText(entry)) {
        unread.add(
            UnreadDocument.of(
                snapshot.names().shown(path), Reason.NO_TEXT, cause(entry.metadata())));
      }
    }
    return List.copyOf(unread);
  }

  /** An empty file does not count, and nor does one that is listed for another reason. */
  private static boolean gaveNoText(CatalogEntry entry) {
    SourceMetadata metadata = entry.metadata();
    if (metadata.textBytes() > 0 || metadata.hasUnreadText()) {
      return false;
    }
    // A warning on a folder is about its ignore file, and the files in it were read.
    boolean mayBeFolder = entry.key().isEmpty() || entry.key().endsWith("/");
    boolean leftOut =
        mayBeFolder ? metadata.has(StoredNotice.Severity.SKIPPED) : metadata.unopened();
    return leftOut || metadata.stamp().size() > 0;
  }

  private static String cause(SourceMetadata metadata) {
    for (StoredNotice notice : metadata.notices()) {
      if (notice.memberSuffix().isEmpty()) {
        return notice.message();
      }
    }
    return "it holds no text";
  }

  private static final class ByNameAndReason implements Comparator<UnreadDocument> {
    @Override
    public int compare(UnreadDocument a, UnreadDocument b) {
      int order = Utf8.compare(a.document(), b.document());
      return order != 0 ? order : a.reason().compareTo(b.reason());
    }
  }
}
