package dev.nearfind.cli.files;

import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.files.Notice;
import java.util.function.Consumer;

/** Prints what there is to say about files, and remembers whether any of it was an error. */
public final class NoticePrinter implements Consumer<Notice> {
  /** Which notices are printed. Errors always are. */
  public enum Detail {
    /** Errors, and the warnings that are not about unread text. */
    WITHOUT_UNREAD,
    /** Errors and warnings, except that a document was read as source, which a search sums up. */
    PROBLEMS,
    /** Every notice. */
    ALL
  }

  private final ProcessContext process;
  private final Detail detail;
  private long skipped;
  private boolean failed;

  public NoticePrinter(ProcessContext process, Detail detail) {
    this.process = process;
    this.detail = detail;
  }

  @Override
  public void accept(Notice notice) {
    boolean isSkip = notice.kind() == Notice.Kind.SKIPPED;
    failed |= notice.kind() == Notice.Kind.ERROR;
    if (prints(notice)) {
      process.printMessage(notice.document() + (isSkip ? ": skipped: " : ": ") + notice.message());
    } else if (isSkip && notice.unread().isEmpty()) {
      skipped++;
    }
  }

  /** Returns whether a notice gets a line of its own. */
  public boolean prints(Notice notice) {
    if (detail == Detail.ALL || notice.kind() == Notice.Kind.ERROR) {
      return true;
    }
    UnreadDocument unread = notice.unread().orElse(null);
    return notice.kind() == Notice.Kind.WARNING
        && (unread == null
            || (detail == Detail.PROBLEMS
                && unread.reason() != UnreadDocument.Reason.NOT_EXTRACTED));
  }

  /** Returns how many files and folders were left out by rule with no mention. */
  public long silentlySkipped() {
    return skipped;
  }

  /** Returns the status for an error if there was one, and else the status given. */
  public int exitStatus(int otherwise) {
    return failed ? ExitStatus.ERROR : otherwise;
  }
}
