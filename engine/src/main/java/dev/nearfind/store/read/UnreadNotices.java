package dev.nearfind.store.read;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.FirstReleaseEntries;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.StoredNotice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the stored notices that say that text went unread, without reading the whole catalog. */
public final class UnreadNotices {
  /** A notice, and the absolute name of its file. The name of a folder ends with a slash. */
  public record FileNotice(String file, StoredNotice notice) {}

  private UnreadNotices() {}

  /** Returns them all, in no particular order of files. */
  public static List<FileNotice> of(IndexSnapshot snapshot) throws IOException {
    List<FileNotice> found = new ArrayList<>();
    if (snapshot.metadata().roots().isEmpty()) {
      return found; // Texts from memory have no notices.
    }
    IndexFormat format = snapshot.metadata().format();
    for (IndexSegment segment : snapshot.segments()) {
      BinaryValueReader entries = segment.values(IndexSchema.ENTRY);
      BinaryValueReader extents = segment.values(IndexSchema.EXTENT);
      for (int doc : segment.unreadCandidates()) {
        String file = snapshot.fileOf(format.decodeExtent(extents.of(segment.extentStartOf(doc))));
        if (file == null) {
          continue;
        }
        CatalogEntry entry = format.decodeEntry(entries.of(doc));
        for (StoredNotice notice : FirstReleaseEntries.noticesOf(entry, file)) {
          if (notice.reason() != null) {
            found.add(new FileNotice(file, notice));
          }
        }
      }
    }
    return found;
  }
}
