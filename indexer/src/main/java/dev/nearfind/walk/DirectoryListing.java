package dev.nearfind.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names in one folder, in code point order. They are held as UTF-8, whose byte order is that
 * order, and which takes a fraction of the memory of as many paths.
 */
final class DirectoryListing {
  private static final Comparator<byte[]> ORDER = Arrays::compareUnsigned;

  private final Path folder;
  private final List<byte[]> names = new ArrayList<>();

  /** The paths with undecodable bytes, by their escaped names. */
  private final Map<String, Path> escapedPaths = new HashMap<>();

  private int next;

  DirectoryListing(Path folder) throws IOException {
    this.folder = folder;
    List<Path> undecodable = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path child : children) {
        String name = String.valueOf(child.getFileName());
        if (FileNameDecoder.roundTrips(name, child)) {
          names.add(name.getBytes(UTF_8));
        } else {
          undecodable.add(child);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(FileErrors.of(e.getCause()), e);
    }
    names.sort(ORDER);
    if (!undecodable.isEmpty()) {
      addUndecodable(undecodable);
    }
  }

  private void addUndecodable(List<Path> paths) {
    Collections.sort(paths);
    for (Path path : paths) {
      String name = FileNameDecoder.escapedName(path);
      // The escaped name may be the real name of another file.
      while (contains(name) || escapedPaths.containsKey(name)) {
        name = "\\" + name;
      }
      escapedPaths.put(name, path);
    }
    escapedPaths.keySet().forEach(name -> names.add(name.getBytes(UTF_8)));
    names.sort(ORDER);
  }

  boolean contains(String name) {
    return Collections.binarySearch(names, name.getBytes(UTF_8), ORDER) >= 0;
  }

  /** Returns whether the next name comes before {@code key}. */
  boolean hasNameBefore(String key) {
    return next < names.size() && ORDER.compare(names.get(next), key.getBytes(UTF_8)) < 0;
  }

  /** Returns the next name, or null after the last. */
  @Nullable String take() {
    if (next == names.size()) {
      return null;
    }
    byte[] name = names.get(next);
    // A folder that changes while it is listed can give a name twice.
    do {
      next++;
    } while (next < names.size() && Arrays.equals(names.get(next), name));
    return new String(name, UTF_8);
  }

  Path pathOf(String name) {
    Path path = escapedPaths.get(name);
    return path != null ? path : folder.resolve(name);
  }
}
