package dev.nearfind.search;

import dev.nearfind.SearchOptions;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.store.read.PathCanonicalizer;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which documents of an index lie within the paths and the filter of a search. */
final class SearchScope {
  private final IndexSnapshot snapshot;
  private final Set<String> paths = new HashSet<>();
  private final @Nullable Predicate<String> filter;

  /** Throws IllegalArgumentException if the index holds nothing at one of the paths. */
  SearchScope(IndexSnapshot snapshot, SearchOptions options) throws IOException {
    this.snapshot = snapshot;
    filter = options.documentFilter().orElse(null);
    PathCanonicalizer canonicalizer =
        new PathCanonicalizer(snapshot.metadata().roots(), snapshot.location().environment());
    for (Path path : options.paths()) {
      String name = PathNames.of(canonicalizer.of(path));
      paths.add(name);
      if (!snapshot.covers(name)) {
        throw new IllegalArgumentException("the index holds nothing at " + path);
      }
    }
  }

  /** Returns whether the document of an extent is to be searched. Thread-safe. */
  boolean includes(ExtentRange range) {
    if (paths.isEmpty() && filter == null) {
      return true;
    }
    String file = snapshot.fileOf(range.extent());
    if (file == null) {
      return paths.isEmpty() && (filter == null || filter.test(range.document()));
    }
    return includes(new DocumentName(file, range.extent().member()));
  }

  /** Returns whether a document, whose file has its absolute name, is to be searched. */
  boolean includes(DocumentName name) {
    if (!paths.isEmpty() && !isBelowAPath(name.file()) && !isBelowAPath(name.toString())) {
      return false;
    }
    return filter == null
        || new DocumentName(snapshot.names().shown(name.file()), name.memberSuffix())
            .passes(filter);
  }

  /** Returns the absolute names of the paths that narrow the search. */
  Set<String> paths() {
    return paths;
  }

  /** Returns whether a folder may hold documents that are to be searched. */
  boolean reachesInto(String folder) {
    return paths.isEmpty() || isBelowAPath(folder);
  }

  /** Returns whether an absolute name is one of the paths, or lies below one. */
  private boolean isBelowAPath(String name) {
    for (int end = name.length(); end >= 0; end = name.lastIndexOf('/', end - 1)) {
      if (paths.contains(name.substring(0, end))) {
        return true;
      }
    }
    return false;
  }
}
