package dev.nearfind.cli.console;

import dev.nearfind.Results;

/**
 * A thread that sends complete rows at short intervals, so that they show while a slow search goes
 * on. It cancels the search if the output fails.
 */
public final class OutputFlusher implements Runnable {
  /** Too short for a person to notice, and long enough to fill the buffer when results flow. */
  private static final int INTERVAL_MILLIS = 25;

  private final StandardOutput out;
  private final Results results;
  private volatile boolean stopped;

  private OutputFlusher(StandardOutput out, Results results) {
    this.out = out;
    this.results = results;
  }

  public static OutputFlusher start(StandardOutput out, Results results) {
    OutputFlusher flusher = new OutputFlusher(out, results);
    Thread thread = new Thread(flusher, "nearfind-output");
    thread.setDaemon(true);
    thread.start();
    return flusher;
  }

  @Override
  public void run() {
    try {
      for (Thread.sleep(INTERVAL_MILLIS); !stopped; Thread.sleep(INTERVAL_MILLIS)) {
        if (!out.sendCompleteRows()) {
          results.cancel();
          return;
        }
      }
    } catch (InterruptedException e) {
      // The writer sends the rest.
    }
  }

  /** It sets a flag, because an interrupt would close a channel that the thread is writing to. */
  public void stop() {
    stopped = true;
  }
}
