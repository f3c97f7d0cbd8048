package dev.nearfind.cli.host;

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
  private final List<String> commandLine;

  public RestartingHost(List<String> commandLine) {
    this.commandLine = commandLine;
  }

  @Override
  public void admit(Workload workload) {
    if (WorkEstimator.isLong(workload)) {
      List<String> flags = Launcher.flags();
      flags.add("-Dnearfind.vectors=true");
      flags.add("-Dnearfind.flags=" + String.join(" ", flags));
      flags.addAll(Launcher.daemonProperties());
      Execv.replaceProcess(Launcher.javaCommand(flags, commandLine));
    }
  }
}
