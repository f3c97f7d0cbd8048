package dev.nearfind.cli.files;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.files.Notice;
import java.util.function.Consumer;

/** Prints what there is to say about files, and remembers whether any of it was an error. */
public final class NoticePrinter implements Consumer<Notice> {
  private final ProcessContext process;
  private final boolean listsSkipped;
  private long skipped;
  private boolean failed;

  /** Errors and warnings are always printed; files left out by rule, if {@code listsSkipped}. */
  public NoticePrinter(ProcessContext process, boolean listsSkipped) {
    this.process = process;
    this.listsSkipped = listsSkipped;
  }

  @Override
  public void accept(Notice notice) {
    if (notice.kind() != Notice.Kind.SKIPPED) {
      failed |= notice.kind() == Notice.Kind.ERROR;
      process.printMessage(notice.toString());
    } else if (listsSkipped || lacksReader(notice)) {
      process.printMessage(notice.document() + ": skipped: " + notice.message());
    } else {
      skipped++;
    }
  }

  /** No rule of the user's leaves such a document out, so they would not expect it. */
  private static boolean lacksReader(Notice notice) {
    return notice.message().contains("nearfind-office");
  }

  /** Returns how many files and folders were skipped with no mention. */
  public long silentlySkipped() {
    return skipped;
  }

  /** Returns the status for an error if there was one, and else the status use. */
  public int exitStatus(int otherwise) {
    return failed ? ExitStatus.ERROR : otherwise;
  }
}
