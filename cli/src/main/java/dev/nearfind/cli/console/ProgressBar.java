package dev.nearfind.cli.console;

import org.jspecify.annotations.Nullable;

/** A line on the terminal that follows long work. Short work, or no terminal, shows nothing. */
public final class ProgressBar implements AutoCloseable {
  /** Tells how far the work has come. It is asked from another thread. */
  public interface Progress {
    /**
     * Returns the fraction that is done, from 0 to 1, or a negative number if that is not known.
     */
    double fractionDone();

    /** Returns a few words on the work so far. */
    String description();
  }

  private static final int DELAY_MILLIS = 600;
  private static final int TICK_MILLIS = 100;
  private static final int CELLS = 24;

  private final ProcessContext process;
  private final Progress progress;
  private @Nullable Thread shutdownHook;
  private boolean closed;

  /** Makes a bar that shows nothing until it is started. */
  public ProgressBar(ProcessContext process, Progress progress) {
    this.process = process;
    this.progress = progress;
  }

  /** Shows the bar after a moment, if standard error is a terminal. */
  public void start() {
    if (!process.isAnsiTerminal(ProcessContext.Channel.ERR)) {
      return;
    }
    Thread ticker =
        new Thread("nearfind-progress") {
          @Override
          public void run() {
            try {
              Thread.sleep(DELAY_MILLIS);
              for (int tick = 0; draw(tick); tick++) {
                Thread.sleep(TICK_MILLIS);
              }
            } catch (InterruptedException | IllegalStateException shuttingDown) {
              erase();
            }
          }
        };
    ticker.setDaemon(true);
    ticker.start();
  }

  private synchronized boolean draw(int tick) {
    if (closed) {
      return false;
    }
    if (shutdownHook == null) {
      shutdownHook = new Thread(this::erase);
      Runtime.getRuntime().addShutdownHook(shutdownHook);
    }
    process.showStatus(bar(progress.fractionDone(), tick) + " " + progress.description());
    return true;
  }

  private static String bar(double fraction, int tick) {
    if (fraction < 0) {
      int offset = Math.abs((tick + CELLS - 3) % (2 * (CELLS - 3)) - (CELLS - 3));
      return "[" + " ".repeat(offset) + "===" + " ".repeat(CELLS - 3 - offset) + "]";
    }
    double done = Math.min(1, fraction);
    int full = (int) (done * CELLS);
    return "[" + "=".repeat(full) + " ".repeat(CELLS - full) + "] " + (int) (done * 100) + "%";
  }

  private synchronized void erase() {
    closed = true;
    process.clearStatus();
  }

  @Override
  public synchronized void close() {
    erase();
    if (shutdownHook != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
      } catch (IllegalStateException shuttingDown) {
        // The hook only erases the bar again.
      }
    }
  }
}
