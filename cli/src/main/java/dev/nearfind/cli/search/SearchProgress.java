package dev.nearfind.cli.search;

import dev.nearfind.Results;
import dev.nearfind.Work;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import java.util.Locale;

/**
 * Reports the work of a search: to the progress bar while it runs, and for --explain at its end.
 */
record SearchProgress(Results results, boolean indexed) implements ProgressBar.Progress {
  @Override
  public double fractionDone() {
    Work work = results.work();
    return work.blocksNominated() == 0 ? -1 : (double) work.blocksRead() / work.blocksNominated();
  }

  @Override
  public String description() {
    return "searched " + HumanUnits.ofBytes(results.work().bytesSearched());
  }

  void explain(ProcessContext process) {
    results.explain().lines().forEach(process::printDiagnostic);
    Work work = results.work();
    if (indexed) {
      double percent = work.blocks() == 0 ? 0 : 100.0 * work.blocksNominated() / work.blocks();
      process.printDiagnostic(
          String.format(
              Locale.ROOT,
              "blocks nominated: %d of %d (%.3f%%)",
              work.blocksNominated(),
              work.blocks(),
              percent));
      process.printDiagnostic("blocks read: " + work.blocksRead());
    }
    process.printDiagnostic("bytes searched: " + work.bytesSearched());
    process.printDiagnostic("piece hits: " + work.pieceHits());
    process.printDiagnostic("verifications: " + work.verifications());
    if (results.outcome() != Results.Outcome.COMPLETE) {
      process.printDiagnostic("stopped early, with all the matches that were asked for");
    }
  }
}
