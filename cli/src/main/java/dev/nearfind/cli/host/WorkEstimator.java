package dev.nearfind.cli.host;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.match.cost.Costs.Restart;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Decides whether a search is long enough to repay a restart with the optimising compiler. It goes
 * by the sizes of files alone, because reading a pipe could not be undone. Its thresholds are in
 * {@link Restart}.
 */
final class WorkEstimator {
  private WorkEstimator() {}

  /**
   * Returns whether vector code would help, which it does for a few patterns and not for a list.
   */
  static boolean gainsFromVectors(Workload workload) {
    return !workload.seeksNames() && patternCount(workload) < Restart.FEW_PATTERNS;
  }

  static boolean isLong(Workload workload) {
    double patterns = patternCount(workload);
    boolean errors = workload.allowsErrors() || workload.seeksNames();
    double workPerByte =
        workload.seeksNames()
            ? Restart.NAMES_FACTOR
            : errors
                ? Restart.ERRORS_FACTOR * (1 + patterns / Restart.INEXACT_PATTERNS_PER_STEP)
                : 1 + patterns / Restart.EXACT_PATTERNS_PER_STEP;
    double work = patterns * Restart.WORK_PER_PATTERN;
    Path index = workload.index();
    if (index == null) {
      work += workPerByte * bytesIn(workload.paths(), workload.process());
    } else if (!workload.process().folder().resolve(index).toFile().exists()) {
      work += Restart.INDEXING_FACTOR * bytesIn(workload.paths(), workload.process());
    } else if (patterns >= Restart.FEW_PATTERNS) {
      double shareRead =
          patterns
              / (errors
                  ? Restart.INEXACT_PATTERNS_TO_READ_ALL
                  : Restart.EXACT_PATTERNS_TO_READ_ALL);
      work += workPerByte * Math.min(1, shareRead) * bytesIn(List.of(index), workload.process());
    }
    return work >= Restart.LONG_WORK;
  }

  private static double patternCount(Workload workload) {
    double count = workload.typedPatterns().size();
    for (Path file : workload.patternFiles()) {
      OptionalLong size = sizeOfFile(file, workload.process());
      count +=
          size.isPresent()
              ? size.getAsLong() / Restart.BYTES_PER_PATTERN
              : Restart.PATTERNS_IN_A_PIPE;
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
        bytes += size.isPresent() ? (double) size.getAsLong() : Restart.BYTES_IN_A_PIPE;
      } else {
        files.add(process.folder().resolve(path).toFile());
      }
    }
    return bytes + TreeSizeSampler.estimate(files, Restart.WORK_PER_FILE);
  }
}
