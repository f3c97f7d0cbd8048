package dev.nearfind.cli.index;

import dev.nearfind.IndexException;
import dev.nearfind.IndexWriteException;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.files.Summary;
import dev.nearfind.files.UpdateListener;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows an update: prints its notices, and shows its progress on a terminal. */
final class UpdateReporter implements UpdateListener, ProgressBar.Progress {
  private final NoticePrinter notices;
  private volatile long bytesDone;
  private volatile long bytesFound;
  private volatile boolean saving;

  private UpdateReporter(NoticePrinter notices) {
    this.notices = notices;
  }

  /**
   * Updates paths, or with none all that the index holds, and commits.
   *
   * @param options null for those that the index remembers
   * @param observer is given the progress when the update starts, to show it elsewhere too
   */
  static Summary run(
      Indexer indexer,
      List<Path> paths,
      @Nullable FileOptions options,
      NoticePrinter notices,
      ProcessContext process,
      @Nullable Consumer<ProgressBar.Progress> observer)
      throws IOException {
    UpdateReporter reporter = new UpdateReporter(notices);
    if (observer != null) {
      observer.accept(reporter);
    }
    indexer.setListener(reporter);
    try (ProgressBar bar = new ProgressBar(process, reporter)) {
      bar.start();
      Summary summary =
          paths.isEmpty()
              ? indexer.syncAll()
              : options == null ? indexer.sync(paths) : indexer.sync(paths, options);
      reporter.saving = true;
      indexer.commit();
      return summary;
    }
  }

  /** Says that a commit has upgraded the index, which matters to whoever shares it. */
  static void printUpgraded(Path index, ProcessContext process) {
    process.printMessage(
        "upgraded "
            + process.folder().shown(index)
            + " to format "
            + IndexUpgrades.CURRENT_VERSION
            + ", which earlier releases cannot open");
  }

  /** Returns the error for a failed write. The library's own exceptions name the index already. */
  static CommandException cannotWrite(Path index, IOException error, WorkingFolder folder) {
    return new CommandException(
        error instanceof IndexException || error instanceof IndexWriteException
            ? ErrorMessages.describe(error, folder)
            : "cannot write the index " + folder.shown(index) + ": " + ErrorMessages.reason(error));
  }

  /** Refuses paths of which none exists, so that a mistyped path does not create an empty index. */
  static void refuseIfAllMissing(List<Path> paths, WorkingFolder folder) {
    for (Path path : paths) {
      if (!Files.notExists(folder.resolve(path))) {
        return;
      }
    }
    throw new CommandException(paths.get(0) + ": no such file or folder");
  }

  @Override
  public void notice(Notice notice) {
    notices.accept(notice);
  }

  @Override
  public void progress(long bytesDone, long bytesFound) {
    this.bytesDone = bytesDone;
    this.bytesFound = bytesFound;
  }

  @Override
  public double fractionDone() {
    return saving || bytesFound == 0 ? -1 : (double) bytesDone / bytesFound;
  }

  @Override
  public String description() {
    if (saving) {
      return "saving the index";
    }
    return bytesFound == 0
        ? "looking for changes"
        : "indexed " + HumanUnits.ofBytes(bytesDone) + " of " + HumanUnits.ofBytes(bytesFound);
  }
}
