package dev.nearfind.read.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The faults that lie with the machine and not with the file, so that reading it again may succeed.
 * They are known by their words, since a notice and an index keep only those. Do not change them:
 * earlier releases stored the same.
 */
public enum TransientFault {
  MEMORY("it needs more memory than there is"),
  TEMPORARY_FILE("cannot write a temporary file"),
  DISK_FULL("No space left on device"),
  OPEN_FILES("Too many open files"),
  INPUT_OUTPUT("Input/output error"),
  OCR_FAILED("Tesseract failed"),
  OCR_TIMEOUT("OCR took longer than the limit");

  /** A chain of causes can be a loop. */
  private static final int MAX_CAUSES = 20;

  private final String words;

  TransientFault(String words) {
    this.words = words;
  }

  /** Returns an exception whose message is the words of this fault and then the rest. */
  public IOException with(String rest, @Nullable Throwable cause) {
    return new IOException(words + rest, cause);
  }

  /** Returns whether a message tells of one of these faults. */
  public static boolean isIn(String message) {
    for (TransientFault fault : values()) {
      if (message.contains(fault.words)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the message of such a fault, however a library has wrapped it, or else null. */
  static @Nullable String describe(Throwable fault) {
    Throwable cause = fault;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      String message = cause instanceof OutOfMemoryError ? MEMORY.words : cause.getMessage();
      boolean ours = cause instanceof OutOfMemoryError || cause.getClass() == IOException.class;
      if (ours && message != null && isIn(message)) {
        return message;
      }
    }
    return null;
  }
}
