package dev.nearfind.cli.host;

import java.util.ArrayList;
import java.util.List;

/**
 * Hosts a search in a JVM that has only the quick compiler. If the work is long, it replaces that
 * JVM by one with the optimising compiler and vector code, which runs the same command line.
 *
 * <p>The compiler cannot be switched within a JVM. If the optimising one is merely held back, the
 * quick one emits profiling code, which is about half as fast. If it is excluded by a directive,
 * the methods that were hot by then never get it.
 */
public final class RestartingHost extends OneSearchHost {
  /**
   * Less inlining cuts the compiler's own time by a third, and a small young generation spares the
   * page faults of a large one. Together they took a list of names on Linux from 3.8 s to 2.7 s.
   */
  private static final List<String> LIST_FLAGS =
      List.of(
          "-XX:InlineSmallCode=500",
          "-XX:FreqInlineSize=100",
          "-XX:C1InlineStackLimit=40",
          "-Xmn32m");

  private final List<String> commandLine;

  public RestartingHost(List<String> commandLine) {
    this.commandLine = commandLine;
  }

  @Override
  public void admit(Workload workload) {
    if (WorkEstimator.isLong(workload)) {
      boolean vectors = WorkEstimator.gainsFromVectors(workload);
      // Vector code is fast only if its deep calls are inlined, so it gets no limits on that.
      List<String> flags = new ArrayList<>(vectors ? List.of() : LIST_FLAGS);
      flags.addAll(Launcher.flags());
      flags.add("-Dnearfind.vectors=" + vectors);
      flags.add("-Dnearfind.flags=" + String.join(" ", flags));
      flags.addAll(Launcher.daemonProperties());
      Execv.replaceProcess(Launcher.javaCommand(flags, commandLine));
    }
  }
}
