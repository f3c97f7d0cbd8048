package dev.nearfind.cli.search;

import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Warns of files with a match that are no longer as they were indexed. */
final class ChangedFiles implements Consumer<String> {
  private static final int MAX_NAMED = 5;
  private static final String COMPLAINT = " since it was indexed; run 'nearfind index'";

  private final ProcessContext console;
  private final List<String> named = new ArrayList<>();
  private long count;

  ChangedFiles(ProcessContext console) {
    this.console = console;
  }

  @Override
  public void accept(String file) {
    if (count++ < MAX_NAMED) {
      named.add(file);
    }
  }

  /** Warns after the results, where it does not scroll away. */
  void sumUp() {
    for (String file : named) {
      console.say(file + ": changed or gone" + COMPLAINT);
    }
    if (count > MAX_NAMED) {
      console.say(
          "the same goes for "
              + HumanUnits.of(count - MAX_NAMED, "more file")
              + " with a match; 'nearfind status' lists them");
    }
  }
}
