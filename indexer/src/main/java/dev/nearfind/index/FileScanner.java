package dev.nearfind.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.read.SourceReader;
import dev.nearfind.scan.ParallelScan;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches files with no index. It chooses and reads them as an {@link Indexer} does, and gives the
 * same results in the same order. Immutable.
 */
public final class FileScanner {
  private final FileOptions options;
  private final Consumer<Notice> notices;
  private final Environment environment;

  private FileScanner(FileOptions options, Consumer<Notice> notices, Environment environment) {
    this.environment = environment;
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
    return of(options, notices, Environment.ofProcess());
  }

  /**
   * As {@link #of(FileOptions, Consumer)}, for a caller with its own working folder and variables.
   */
  public static FileScanner of(
      FileOptions options, Consumer<Notice> notices, Environment environment) {
    return new FileScanner(
        requireNonNull(options), requireNonNull(notices), requireNonNull(environment));
  }

  /**
   * Starts a search of files and folders. A file that several of them hold is searched once.
   *
   * @throws IllegalArgumentException if a glob is malformed, the search options have paths, or OCR
   *     is asked for and Tesseract or a language is missing
   */
  public Results scan(Query query, List<Path> paths, SearchOptions search) {
    return start(query, paths, null, search);
  }

  /**
   * Starts a search of a stream, which is decoded as a file is. Another thread reads it, and leaves
   * it open.
   *
   * @param document the name that the results give it
   * @throws IllegalArgumentException if the search options have paths
   */
  public Results scan(Query query, String document, InputStream in, SearchOptions search) {
    return scan(query, List.of(), document, in, search);
  }

  /**
   * Starts one search of files, folders and a stream, which takes its place among the files by its
   * name.
   *
   * @param document the name that the results give the stream
   * @throws IllegalArgumentException if a glob is malformed, or the search options have paths
   */
  public Results scan(
      Query query, List<Path> paths, String document, InputStream in, SearchOptions search) {
    return start(
        query, paths, new StreamSource(document, in, options, notices, environment), search);
  }

  private Results start(
      Query query, List<Path> paths, @Nullable StreamSource stream, SearchOptions search) {
    SourceReader.checkOptions(options, environment);
    return ParallelScan.of(
        new CompiledQuery(query),
        search,
        new FileSources(paths, stream, options, notices, environment));
  }
}
