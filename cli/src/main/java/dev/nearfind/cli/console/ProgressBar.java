package dev.nearfind.cli.console;

import org.jspecify.annotations.Nullable;

/** A line on the terminal that follows long work. Short work, or no terminal, shows nothing. */
public final class ProgressBar implements AutoCloseable {
  /** Tells how far the work has come. It is asked from another thread. */
  public interface Gauge {
    /** Returns the share that is done, from 0 to 1, or a negative number if that is not known. */
    double share();

    /** Returns a few words on the work so far. */
    String words();
  }

  private static final int DELAY_MILLIS = 600;
  private static final int TICK_MILLIS = 100;
  private static final int CELLS = 24;

  private final ProcessContext console;
  private final Gauge gauge;
  private @Nullable Thread onInterrupt;
  private boolean closed;

  /** Makes a bar that shows nothing until it is started. */
  public ProgressBar(ProcessContext console, Gauge gauge) {
    this.console = console;
    this.gauge = gauge;
  }

  /** Shows the bar after a moment, if standard error is a terminal. */
  public void start() {
    if (!console.isCapableTerminal(ProcessContext.Channel.ERR)) {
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
    if (onInterrupt == null) {
      onInterrupt = new Thread(this::erase);
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    }
    console.showStatus(picture(gauge.share(), tick) + " " + gauge.words());
    return true;
  }

  private static String picture(double share, int tick) {
    if (share < 0) {
      int place = Math.abs((tick + CELLS - 3) % (2 * (CELLS - 3)) - (CELLS - 3));
      return "[" + " ".repeat(place) + "===" + " ".repeat(CELLS - 3 - place) + "]";
    }
    double done = Math.min(1, share);
    int full = (int) (done * CELLS);
    return "[" + "=".repeat(full) + " ".repeat(CELLS - full) + "] " + (int) (done * 100) + "%";
  }

  private synchronized void erase() {
    closed = true;
    console.clearStatus();
  }

  @Override
  public synchronized void close() {
    erase();
    if (onInterrupt != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException shuttingDown) {
        // The hook only erases the bar again.
      }
    }
  }
}
