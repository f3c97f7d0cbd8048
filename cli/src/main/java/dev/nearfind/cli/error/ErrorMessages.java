package dev.nearfind.cli.error;

import dev.nearfind.cli.console.OutputException;
import dev.nearfind.cli.files.PathArguments;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;

/** Puts whatever went wrong into one line. */
public final class ErrorMessages {
  /** A chain of causes can be a loop. */
  private static final int MAX_CAUSES = 20;

  private ErrorMessages() {}

  /** Returns the cause of a fault, and its place if that is known. */
  public static String describe(Throwable fault) {
    Throwable cause = fault;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory with a heap of "
            + megabytes
            + " MB; give more, as in NEARFIND_JAVA_OPTS=-Xmx"
            + Math.ceilDiv(2 * megabytes, 1024)
            + "g";
      }
    }
    String message = fault.getMessage();
    if (fault instanceof UncheckedIOException
        && fault.getCause() instanceof IOException checked
        && (checked.toString().equals(message) || Objects.equals(checked.getMessage(), message))) {
      return describe(checked);
    }
    if (fault instanceof FileSystemException failed && failed.getFile() != null) {
      return PathArguments.shown(Path.of(failed.getFile())) + ": " + reason(failed);
    }
    boolean foreseen =
        fault instanceof CommandException
            || fault instanceof OutputException
            || fault instanceof IOException
            || fault instanceof UncheckedIOException
            || fault instanceof IllegalArgumentException;
    if (foreseen && message != null) {
      return message;
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "internal error: " + fault + (trace.length == 0 ? "" : " (in " + trace[0] + ")");
  }

  /** Returns why a file operation failed. Most such exceptions have only the path as a message. */
  public static String reason(IOException fault) {
    String reason =
        switch (fault) {
          case NoSuchFileException e -> "no such file or folder";
          case AccessDeniedException e -> "permission denied";
          case NotDirectoryException e -> "not a folder";
          case FileAlreadyExistsException e -> "something else has that name";
          case FileSystemException e -> e.getReason();
          default -> fault.getMessage();
        };
    return reason == null ? "input/output error" : reason;
  }
}
