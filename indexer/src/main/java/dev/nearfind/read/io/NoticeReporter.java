package dev.nearfind.read.io;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.walk.FileErrors;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports the warnings, errors and skips of one document as notices. */
public record NoticeReporter(String document, Consumer<Notice> notices) {
  private static final int MAX_MESSAGE_CHARS = 1000;

  public void skipped(String message) {
    add(Notice.Kind.SKIPPED, message, null);
  }

  public void warning(String message) {
    add(Notice.Kind.WARNING, message, null);
  }

  public void error(String message) {
    add(Notice.Kind.ERROR, message, Reason.UNREADABLE);
  }

  /** Reports a document that was left unread, which every search of it will mention. */
  public void skipped(Reason reason, String message) {
    add(Notice.Kind.SKIPPED, message, reason);
  }

  /** Reports a document that was read only in part, or only as source. */
  public void warning(Reason reason, String message) {
    add(Notice.Kind.WARNING, message, reason);
  }

  /** Reports a fault that has a reason of its own, such as a password. */
  public void error(Reason reason, String message) {
    add(Notice.Kind.ERROR, message, reason);
  }

  /** Returns the reporter for a member of this document, which is an archive or has attachments. */
  public NoticeReporter member(String name) {
    return new NoticeReporter(DocumentName.memberPrefix(document) + name, notices);
  }

  /** Messages quote from files, so they are cut to one short line with no control characters. */
  private void add(Notice.Kind kind, String message, @Nullable Reason reason) {
    StringBuilder line = new StringBuilder();
    int at = 0;
    while (at < message.length() && at < MAX_MESSAGE_CHARS) {
      int c = message.codePointAt(at);
      line.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      at += Character.charCount(c);
    }
    line.append(at < message.length() ? "..." : "");
    notices.accept(Notice.of(kind, document, line.toString(), reason));
  }

  /** Returns the cause of a fault in words, without the file's name. */
  public static String describe(Throwable fault) {
    String transientFault = TransientFault.describe(fault);
    if (transientFault != null) {
      return transientFault;
    } else if (fault instanceof FileSystemException refused) {
      return FileErrors.of(refused);
    } else if (fault instanceof EOFException) {
      return "the data ends too early";

    } else if (fault instanceof StackOverflowError) {
      return "it is nested too deeply";
    }
    String message = fault.getMessage();
    return message == null || fault instanceof RuntimeException ? "malformed data" : message;
  }

  /**
   * Wraps a library's exception as an error that calls the input damaged. A {@link
   * TextSink.Stopped} is rethrown instead, since it comes from the sink.
   */
  public static IOException damaged(String what, Throwable fault) {
    if (fault instanceof TextSink.Stopped stopped) {
      throw stopped;
    }
    String cause = describe(fault);
    return new IOException(
        TransientFault.isIn(cause) ? cause : "damaged " + what + ": " + cause, fault);
  }
}
