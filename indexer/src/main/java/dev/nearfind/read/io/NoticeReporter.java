package dev.nearfind.read.io;

import dev.nearfind.files.Notice;
import dev.nearfind.sink.TextSink;
import dev.nearfind.walk.FileErrors;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.function.Consumer;

/** Turns what there is to say about one document into notices. */
public record NoticeReporter(String document, Consumer<Notice> notices) {
  private static final int MAX_MESSAGE = 1000;

  public void skipped(String message) {
    add(Notice.Kind.SKIPPED, message);
  }

  public void warning(String message) {
    add(Notice.Kind.WARNING, message);
  }

  public void error(String message) {
    add(Notice.Kind.ERROR, message);
  }

  /** Returns the report for a member of this document, which is an archive. */
  public NoticeReporter member(String name) {
    return new NoticeReporter(document + "!/" + name, notices);
  }

  /** Messages quote from files, so they are cut to one short line with no control characters. */
  private void add(Notice.Kind kind, String message) {
    StringBuilder line = new StringBuilder();
    int at = 0;
    while (at < message.length() && at < MAX_MESSAGE) {
      int c = message.codePointAt(at);
      line.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      at += Character.charCount(c);
    }
    line.append(at < message.length() ? "..." : "");
    notices.accept(Notice.of(kind, document, line.toString()));
  }

  /** Returns the cause of a fault in words, without the file's name. */
  public static String describe(Throwable fault) {
    if (fault instanceof FileSystemException refused) {
      return FileErrors.of(refused);
    } else if (fault instanceof EOFException) {
      return "the data ends too early";
    } else if (fault instanceof OutOfMemoryError) {
      return "it needs more memory than there is";
    } else if (fault instanceof StackOverflowError) {
      return "it is nested too deeply";
    }
    String message = fault.getMessage();
    return message == null || fault instanceof RuntimeException ? "malformed data" : message;
  }

  /** Blames the input for what a library threw on it, unless it was the sink that gave up. */
  public static IOException damaged(String what, Throwable fault) {
    if (fault instanceof TextSink.Stopped stopped) {
      throw stopped;
    }
    return new IOException("damaged " + what + ": " + describe(fault), fault);
  }
}
