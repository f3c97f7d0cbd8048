package dev.nearfind.cli.search;

import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Warns of files with a match that are no longer as they were indexed. */
final class StaleFileWarnings implements Consumer<String> {
  private static final int MAX_NAMED = 5;

  private final ProcessContext process;
  private final List<String> named = new ArrayList<>();
  private long count;

  StaleFileWarnings(ProcessContext process) {
    this.process = process;
  }

  @Override
  public void accept(String file) {
    if (count++ < MAX_NAMED) {
      named.add(file);
    }
  }

  /** Prints the warnings. They come after the results so that they do not scroll away. */
  void print() {
    for (String file : named) {
      process.printMessage(file + ": changed or gone since it was indexed; run 'nearfind index'");
    }
    if (count > MAX_NAMED) {
      process.printMessage(
          "the same goes for "
              + HumanUnits.of(count - MAX_NAMED, "more file")
              + " with a match; 'nearfind status' lists them");
    }
  }
}
