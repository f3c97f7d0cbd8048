package dev.nearfind.store.write;

import dev.nearfind.IndexWriteException;
import dev.nearfind.store.format.IndexLocation;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileLockInterruptionException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.AlreadyClosedException;
import org.jspecify.annotations.Nullable;

/** Turns what Lucene threw while it wrote an index into an exception that a user can act on. */
public final class WriteFailures {
  private WriteFailures() {}

  /** Names the first cause, such as a full disk, which Lucene may have wrapped several times. */
  static IOException explain(Exception e, IndexLocation location) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof CorruptIndexException)) {
      cause = cause.getCause();
    }
    if (cause instanceof CorruptIndexException corrupt) {
      return location.explain(corrupt);
    }
    if (cause instanceof OutOfMemoryError error) {
      throw error;
    }
    return new IndexWriteException(
        "cannot write the index "
            + location.name()
            + ", which stays as it was: "
            + (cause.getMessage() != null ? cause.getMessage() : cause.getClass().getSimpleName()),
        e);
  }

  /** Returns whether a failure came from an interrupt, which closes the file that is in use. */
  public static boolean isInterrupt(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // Lucene may report only that it then found the file closed.
      boolean closed =
          cause instanceof ClosedChannelException || cause instanceof AlreadyClosedException;
      if ((closed && Thread.currentThread().isInterrupted())
          || cause instanceof ClosedByInterruptException
          || cause instanceof FileLockInterruptionException
          || cause instanceof InterruptedException) {
        return true;
      }
    }
    return false;
  }

  /** Returns the exception for an interrupt, and leaves the thread's interrupt status set. */
  public static InterruptedIOException interrupted(
      IndexLocation location, @Nullable Throwable cause) {
    Thread.currentThread().interrupt();
    InterruptedIOException failure =
        new InterruptedIOException(
            "the update of "
                + location.name()
                + " was interrupted; the index is whole, but may lack the changes since the last commit;"
                + " close this indexer, and repeat them with a new one");
    failure.initCause(cause);
    return failure;
  }
}
