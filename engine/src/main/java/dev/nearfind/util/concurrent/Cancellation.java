package dev.nearfind.util.concurrent;

/** Tells work that waits for other threads when it has to stop. */
public interface Cancellation {
  /** Throws if the work has to stop. */
  void checkpoint();

  /** Cancels the work because this thread was interrupted, and returns the exception to throw. */
  RuntimeException interrupted();
}
