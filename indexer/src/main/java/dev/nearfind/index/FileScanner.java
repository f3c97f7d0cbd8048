package dev.nearfind.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.scan.ParallelScan;
import dev.nearfind.verify.CompiledQuery;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Searches files with no index. It chooses and reads them as an {@link Indexer} does, and gives the
 * same results in the same order. Immutable.
 */
public final class FileScanner {
  private final FileOptions options;
  private final Consumer<Notice> notices;

  private FileScanner(FileOptions options, Consumer<Notice> notices) {
    this.options = options;
    this.notices = notices;
  }

  /**
   * Returns a scanner.
   *
   * @param notices is told of each file that is skipped, guessed at or unreadable, on the thread
   *     that takes the results and in order with them
   */
  public static FileScanner of(FileOptions options, Consumer<Notice> notices) {
    return new FileScanner(requireNonNull(options), requireNonNull(notices));
  }

  /**
   * Starts a search of files and folders. A file that several of them hold is searched once.
   *
   * @throws IllegalArgumentException if a glob is malformed, or the search options have paths
   */
  public Results scan(Query query, List<Path> paths, SearchOptions search) {
    return ParallelScan.of(
        new CompiledQuery(query), search, new FileSources(paths, options, notices));
  }

  /**
   * Starts a search of a stream, which is decoded as a file is. Another thread reads it, and leaves
   * it open.
   *
   * @param document the name that the results give it
   * @throws IllegalArgumentException if the search options have paths
   */
  public Results scan(Query query, String document, InputStream in, SearchOptions search) {
    return ParallelScan.of(
        new CompiledQuery(query),
        search,
        List.of(new StreamSource(document, in, options, notices)).iterator());
  }
}
