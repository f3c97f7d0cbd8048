package dev.nearfind.cli.host;

import dev.nearfind.cli.console.ProcessContext;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Decides whether a search is long enough to repay a restart with the optimising compiler. It goes
 * by the sizes of files alone, because reading a pipe could not be undone. All its thresholds are
 * here. Work is counted in bytes of an exact scan for one pattern.
 */
final class WorkEstimator {
  /**
   * The optimising compiler takes about 2.5 s of a core, and saves about half a nanosecond for each
   * byte that one exact pattern is sought in. A scan of the 1.3 GB of Linux took 2.1 s without it
   * and 3.4 s with it.
   */
  private static final double LONG_WORK = 5e9;

  /** Opening a file and guessing its encoding costs about as much as scanning this much. */
  private static final long WORK_PER_FILE = 8_000;

  /** A list is as many patterns as it has this many bytes. */
  private static final double BYTES_PER_PATTERN = 16;

  /** The patterns that a pipe is assumed to hold. */
  private static final double PATTERNS_IN_A_PIPE = 1_000;

  /** The bytes that a pipe to scan is assumed to hold, which is short for one pattern only. */
  private static final double BYTES_IN_A_PIPE = 50e6;

  /** Compiling one pattern of a list. */
  private static final double WORK_PER_PATTERN = 2_000;

  /** Errors multiply the work for each byte by this. */
  private static final double ERRORS_FACTOR = 2;

  /** The work for each byte grows by that of one pattern with each so many more. */
  private static final double EXACT_PATTERNS_PER_STEP = 2_000;

  private static final double INEXACT_PATTERNS_PER_STEP = 30;

  /**
   * A search through an index counts as a whole scan from this many patterns, and as a share of one
   * below that. The value is chosen so that, on the index of Linux, the work becomes long at about
   * 50,000 exact patterns.
   */
  private static final double EXACT_PATTERNS_TO_READ_ALL = 400_000;

  private static final double INEXACT_PATTERNS_TO_READ_ALL = 1_500;

  /** Below this many patterns, a search through an index is short whatever the index's size. */
  private static final double FEW_PATTERNS = 10;

  /** Building an index, for each byte of the corpus. The quick compiler is very slow at that. */
  private static final double INDEXING_FACTOR = 60;

  private WorkEstimator() {}

  /**
   * Returns whether vector code would help, which it does for a few patterns and not for a list.
   */
  static boolean gainsFromVectors(Workload workload) {
    return patternCount(workload) < FEW_PATTERNS;
  }

  static boolean isLong(Workload workload) {
    double patterns = patternCount(workload);
    boolean errors = workload.allowsErrors();
    double workPerByte =
        errors
            ? ERRORS_FACTOR * (1 + patterns / INEXACT_PATTERNS_PER_STEP)
            : 1 + patterns / EXACT_PATTERNS_PER_STEP;
    double work = patterns * WORK_PER_PATTERN;
    Path index = workload.index();
    if (index == null) {
      work += workPerByte * bytesIn(workload.paths(), workload.process());
    } else if (!workload.process().folder().resolve(index).toFile().exists()) {
      work += INDEXING_FACTOR * bytesIn(workload.paths(), workload.process());
    } else if (patterns >= FEW_PATTERNS) {
      double shareRead =
          patterns / (errors ? INEXACT_PATTERNS_TO_READ_ALL : EXACT_PATTERNS_TO_READ_ALL);
      work += workPerByte * Math.min(1, shareRead) * bytesIn(List.of(index), workload.process());
    }
    return work >= LONG_WORK;
  }

  private static double patternCount(Workload workload) {
    double count = workload.typedPatterns().size();
    for (Path file : workload.patternFiles()) {
      OptionalLong size = sizeOfFile(file, workload.process());
      count += size.isPresent() ? size.getAsLong() / BYTES_PER_PATTERN : PATTERNS_IN_A_PIPE;
    }
    return count;
  }

  private static OptionalLong sizeOfFile(Path path, ProcessContext process) {
    if (path.equals(Workload.STANDARD_INPUT)) {
      return process.regularFileSize(ProcessContext.Channel.IN);
    }
    File file = process.folder().resolve(path).toFile();
    return file.isFile() || !file.exists() ? OptionalLong.of(file.length()) : OptionalLong.empty();
  }

  private static double bytesIn(List<Path> paths, ProcessContext process) {
    double bytes = 0;
    List<File> files = new ArrayList<>();
    for (Path path : paths) {
      if (path.equals(Workload.STANDARD_INPUT)) {
        OptionalLong size = sizeOfFile(path, process);
        bytes += size.isPresent() ? (double) size.getAsLong() : BYTES_IN_A_PIPE;
      } else {
        files.add(process.folder().resolve(path).toFile());
      }
    }
    return bytes + TreeSizeSampler.estimate(files, WORK_PER_FILE);
  }
}
