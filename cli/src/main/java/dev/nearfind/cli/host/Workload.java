package dev.nearfind.cli.host;

import dev.nearfind.cli.console.ProcessContext;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search or a scan will read, as far as its command line shows. Paths are as they were
 * typed, with {@link #STANDARD_INPUT} for that stream.
 *
 * @param paths what a scan reads, or the corpus that a search brings up to date
 * @param index null for a scan
 */
public record Workload(
    ProcessContext process,
    List<String> typedPatterns,
    List<Path> patternFiles,
    List<Path> baselines,
    boolean allowsErrors,
    boolean seeksNames,
    List<Path> paths,
    @Nullable Path index) {
  public static final Path STANDARD_INPUT = Path.of("-");
}
