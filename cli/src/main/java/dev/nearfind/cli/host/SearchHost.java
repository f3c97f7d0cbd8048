package dev.nearfind.cli.host;

import dev.nearfind.Environment;
import dev.nearfind.Results;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The process that a search runs in: a JVM of its own, or the daemon. It opens indexes, and may
 * pass the command to another JVM.
 */
public interface SearchHost {
  /**
   * Lets the host pass the command to another JVM, in which case it does not return normally. A
   * command calls it before it reads any input or prints anything.
   */
  void admit(Workload workload);

  /** A command calls this before it writes to an index. A host that must not write throws. */
  default void admitIndexUpdate() {}

  /** Opens the latest commit of an index. */
  OpenIndex open(Path index, Environment environment) throws IOException;

  /** Tells the host of the running search, before its first result is printed. */
  default void searchStarted(Results results) {}
}
