package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The versions of the readers that took part in reading one file. An index stores them, and reads
 * the file again when one of them has been raised.
 *
 * <p>Each {@link FileKind} has a reader of that name, which also covers members of that kind. The
 * constants below name the other readers. Names are stored in indexes, so do not change them.
 */
public final class ReaderVersions {
  private static final String DECOMPRESSION = "DECOMPRESSION";

  /**
   * Recorded when the file or a member was skipped or unread. Raise it when a new format can be
   * read.
   */
  private static final String SKIPPING = "SKIPPING";

  /** Recorded for every file under the option to extract text, which goes by content. */
  private static final String EXTRACTION = "EXTRACTION";

  /** Recorded under the OCR option, for every file that is not text. */
  private static final String OCR = "OCR";

  /**
   * The readers whose version is above 1. When a change makes a reader give other text or notices,
   * raise its version here.
   */
  private static final Map<String, Integer> RAISED =
      Map.ofEntries(
          Map.entry(SKIPPING, 2),
          Map.entry(OCR, 2),
          Map.entry(FileKind.PDF.name(), 2),
          Map.entry(FileKind.HTML.name(), 2),
          Map.entry(FileKind.MAIL.name(), 2),
          Map.entry(EXTRACTION, 2),
          Map.entry(FileKind.OFFICE.name(), 2));

  private final Map<String, Integer> used = new HashMap<>();

  /** Returns whether a file is due to be read again. Null stands for a file of release 1.0.0. */
  public static boolean areOutdated(@Nullable Map<String, Integer> stored) {
    if (stored == null) {
      return true;
    }
    for (Map.Entry<String, Integer> reader : stored.entrySet()) {
      if (reader.getValue() < current(reader.getKey())) {
        return true;
      }
    }
    return false;
  }

  private static int current(String reader) {
    return RAISED.getOrDefault(reader, 1);
  }

  void add(FileKind kind, FileOptions options) {
    add(kind.name());
    if (options.extractsText()) {
      add(EXTRACTION);
    }
    if (kind.isPacked() && options.ocrLanguages().isPresent()) {
      add(OCR);
    }
  }

  void addDecompression() {
    add(DECOMPRESSION);
  }

  private void add(String reader) {
    used.put(reader, current(reader));
  }

  /** Returns the versions by reader, and starts afresh for the next file. */
  public Map<String, Integer> take(boolean anySkipped) {
    if (anySkipped) {
      add(SKIPPING);
    }
    Map<String, Integer> versions = Map.copyOf(used);
    used.clear();
    return versions;
  }
}
