package dev.nearfind.cli.error;

import dev.nearfind.cli.console.OutputException;
import dev.nearfind.cli.console.WorkingFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Turns an exception into the one line that the user reads. */
public final class ErrorMessages {
  /** A chain of causes can be a loop. */
  private static final int MAX_CAUSES = 20;

  private ErrorMessages() {}

  /** Returns the cause of a fault, and its place if that is known. */
  public static String describe(Throwable error, WorkingFolder folder) {
    Throwable cause = error;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory with a heap of "
            + megabytes
            + " MB; give more, as in NEARFIND_JAVA_OPTS=-Xmx"
            + Math.max(4, Math.ceilDiv(2 * megabytes, 1024))
            + "g";
      }
    }
    String message = error.getMessage();
    // The JVM may throw this some time after the read that failed, outside the code of the index.
    if (error instanceof InternalError && message != null && message.contains("unsafe memory")) {
      return "the index is damaged (a file was overwritten or cut short while it was read);"
          + " delete it and index again";
    }
    if (error instanceof UncheckedIOException && error.getCause() instanceof IOException checked) {
      return describe(checked, folder);
    }
    if (error instanceof FileSystemException failed && failed.getFile() != null) {
      return folder.shown(Path.of(failed.getFile())) + ": " + reason(failed);
    }
    boolean expected =
        error instanceof CommandException
            || error instanceof OutputException
            || error instanceof IOException
            || error instanceof UncheckedIOException
            || error instanceof IllegalArgumentException;
    if (expected && message != null) {
      return message;
    }
    StackTraceElement[] trace = error.getStackTrace();
    return "internal error: " + error + (trace.length == 0 ? "" : " (in " + trace[0] + ")");
  }

  /** Returns why a file operation failed. Most such exceptions have only the path as a message. */
  public static String reason(IOException error) {
    String reason =
        switch (error) {
          case NoSuchFileException e -> "no such file or folder";
          case AccessDeniedException e -> "permission denied";
          case NotDirectoryException e -> "not a folder";
          case FileAlreadyExistsException e -> "something else has that name";
          case FileSystemException e -> e.getReason();
          default -> error.getMessage();
        };
    return reason == null ? "input/output error" : reason;
  }
}
