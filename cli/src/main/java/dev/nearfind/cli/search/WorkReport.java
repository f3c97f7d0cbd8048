package dev.nearfind.cli.search;

import dev.nearfind.Results;
import dev.nearfind.Work;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import java.util.Locale;

/** Tells of the work of a search: while it runs, and for {@code --explain} at its end. */
record WorkReport(Results results, boolean indexed) implements ProgressBar.Gauge {
  @Override
  public double share() {
    Work work = results.work();
    return work.blocksNominated() == 0 ? -1 : (double) work.blocksRead() / work.blocksNominated();
  }

  @Override
  public String words() {
    return "searched " + HumanUnits.ofBytes(results.work().bytesSearched());
  }

  void explain(ProcessContext console) {
    results.explain().lines().forEach(console::note);
    Work work = results.work();
    if (indexed) {
      double percent = work.blocks() == 0 ? 0 : 100.0 * work.blocksNominated() / work.blocks();
      console.note(
          String.format(
              Locale.ROOT,
              "blocks nominated: %d of %d (%.3f%%)",
              work.blocksNominated(),
              work.blocks(),
              percent));
      console.note("blocks read: " + work.blocksRead());
    }
    console.note("bytes searched: " + work.bytesSearched());
    console.note("piece hits: " + work.pieceHits());
    console.note("verifications: " + work.verifications());
    if (results.outcome() != Results.Outcome.COMPLETE) {
      console.note("stopped early, with all the matches that were asked for");
    }
  }
}
