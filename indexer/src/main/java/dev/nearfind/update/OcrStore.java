package dev.nearfind.update;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.Objects.requireNonNull;

import dev.nearfind.read.spi.OcrCache;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.FileStamp;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The results of OCR, in a folder inside the index: a file for each image, written as soon as the
 * image has been read. One more file lists which files use each result, so that those which no file
 * needs any more can be dropped. Only the holder of the index's lock uses the folder.
 */
public final class OcrStore {
  private static final String FOLDER = "ocr";
  private static final String USES = "uses";

  /**
   * Says that one state of a file needs a result.
   *
   * @param key the file's key in the catalog, within its root
   * @param path its absolute name; empty once a commit has held the file
   */
  private record Use(String result, int root, String key, long size, long modified, String path) {
    String encode() {
      return "%s %s %s %s %s %s ."
          .formatted(
              result,
              root,
              URLEncoder.encode(key, UTF_8),
              size,
              modified,
              URLEncoder.encode(path, UTF_8));
    }

    /** Returns null for a line that a crash has cut short. */
    static @Nullable Use decode(String line) {
      String[] words = line.split(" ", -1);
      try {
        return words.length != 7
            ? null
            : new Use(
                words[0],
                Integer.parseInt(words[1]),
                URLDecoder.decode(words[2], UTF_8),
                Long.parseLong(words[3]),
                Long.parseLong(words[4]),
                URLDecoder.decode(words[5], UTF_8));
      } catch (IllegalArgumentException damaged) {
        return null;
      }
    }

    boolean isOf(FileStamp stamp) {
      return stamp.size() == size && stamp.modifiedNanos() == modified;
    }
  }

  private final @Nullable Path folder;
  private final List<String> removedPaths = new ArrayList<>();

  public OcrStore(IndexLocation index) {
    folder = index.subfolder(FOLDER).orElse(null);
  }

  /** Returns the cache for reading one file. */
  OcrCache cacheFor(int root, WalkEntry.File file, FileStamp stamp) {
    Path results = folder;
    if (results == null) {
      return OcrCache.NONE;
    }
    return new OcrCache() {
      @Override
      public @Nullable String get(String result) {
        String path = PathNames.of(file.path());
        add(results, new Use(result, root, file.key(), stamp.size(), stamp.modifiedNanos(), path));
        return read(results.resolve(result));
      }

      @Override
      public void put(String result, String text) {
        try {
          Files.write(results.resolve(result), withChecksum(text).getBytes(UTF_8));
        } catch (IOException e) {
          // If the disk is full, the index will say so.
        }
      }
    };
  }

  private synchronized void add(Path results, Use use) {
    try {
      Files.createDirectories(results);
      // The line break comes first, since a crash may have left half a line.
      Files.writeString(results.resolve(USES), "\n" + use.encode(), ISO_8859_1, CREATE, APPEND);
    } catch (IOException e) {
      // The result is then dropped with the next commit.
    }
  }

  /** A crash can leave a file empty or cut short, which must not pass for a blank page. */
  private static String withChecksum(String text) {
    CRC32C checksum = new CRC32C();
    checksum.update(text.getBytes(UTF_8));
    return Long.toHexString(checksum.getValue()) + "\n" + text;
  }

  private static @Nullable String read(Path file) {
    try {
      String content = Files.readString(file);
      String text = content.substring(content.indexOf('\n') + 1);
      return withChecksum(text).equals(content) ? text : null;
    } catch (IOException missing) {
      return null;
    }
  }

  /**
   * Notes that the user has removed a path. Returns whether an interrupted update had results for a
   * file there.
   */
  boolean forget(String path) throws IOException {
    removedPaths.add(path);
    return uses().stream()
        .anyMatch(use -> !use.path.isEmpty() && PathNames.isWithin(use.path, path));
  }

  public boolean isEmpty() {
    return folder == null || !Files.isDirectory(folder);
  }

  private Set<Use> uses() throws IOException {
    Set<Use> uses = new LinkedHashSet<>();
    if (folder != null && Files.exists(folder.resolve(USES))) {
      for (String line : Files.readAllLines(folder.resolve(USES), ISO_8859_1)) {
        Use use = Use.decode(line);
        if (use != null) {
          uses.add(use);
        }
      }
    }
    return uses;
  }

  /**
   * Drops the results that no file needs. A file needs them while it is in the index unchanged,
   * whatever options it is read with now, and while an interrupted update has yet to add it.
   *
   * @param catalog that of the commit which has just been made
   */
  public void dropUnused(Catalog catalog) throws IOException {
    Path results = requireNonNull(folder);
    Set<Use> before = uses();
    Set<Use> kept = new LinkedHashSet<>();
    for (Use use : before) {
      CatalogEntry entry = catalog.find(use.root, use.key);
      if (entry != null && use.isOf(entry.metadata().stamp())) {
        kept.add(new Use(use.result, use.root, use.key, use.size, use.modified, ""));
      } else if (isAwaited(use, results.getFileSystem())) {
        kept.add(use);
      }
    }
    removedPaths.clear();
    if (kept.isEmpty()) {
      IOUtils.rm(results);
    } else if (!kept.equals(before)) {
      keepOnly(kept, results);
    }
  }

  private boolean isAwaited(Use use, FileSystem files) {
    try {
      return !use.path.isEmpty()
          && removedPaths.stream().noneMatch(removed -> PathNames.isWithin(use.path, removed))
          && use.isOf(FileStamps.of(PathNames.path(files, use.path)));
    } catch (IOException | InvalidPathException gone) {
      return false;
    }
  }

  private static void keepOnly(Set<Use> uses, Path results) throws IOException {
    Set<String> needed = new HashSet<>(Set.of(USES));
    uses.forEach(use -> needed.add(use.result));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(results)) {
      for (Path file : files) {
        if (!needed.contains(file.getFileName().toString())) {
          Files.delete(file);
        }
      }
    }
    Path next = results.resolve(USES + ".new");
    Files.write(next, uses.stream().map(Use::encode).toList(), ISO_8859_1);
    Files.move(next, results.resolve(USES), ATOMIC_MOVE);
  }
}
