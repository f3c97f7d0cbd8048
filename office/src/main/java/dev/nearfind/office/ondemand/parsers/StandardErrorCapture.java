package dev.nearfind.office.ondemand.parsers;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Collects what the current thread prints on standard output and error. When java-libpst meets
 * damage, it often prints a stack trace or a hex dump, and goes on as if the data were absent. Only
 * the printing shows that text was lost. What other threads print passes through.
 */
final class StandardErrorCapture implements AutoCloseable {
  private static final int MAX_BYTES = 1 << 16;
  private static final ThreadLocal<@Nullable ByteArrayOutputStream> CAPTURED = new ThreadLocal<>();

  private static int captures;
  private static @Nullable PrintStream originalOut;
  private static @Nullable PrintStream originalErr;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  StandardErrorCapture() {
    CAPTURED.set(printed);
    count(1);
  }

  /** Replaces the two streams while any capture is open. */
  private static synchronized void count(int step) {
    captures += step;
    if (originalOut == null || originalErr == null) {
      originalOut = System.out;
      originalErr = System.err;
      System.setOut(new PrintStream(new Diverter(originalOut), true, originalOut.charset()));
      System.setErr(new PrintStream(new Diverter(originalErr), true, originalErr.charset()));
    } else if (captures == 0) {
      System.setOut(originalOut);
      System.setErr(originalErr);
      originalOut = null;
      originalErr = null;
    }
  }

  /** Returns what was printed since the last call. */
  String take() {
    String text = printed.toString(StandardCharsets.ISO_8859_1);
    printed.reset();
    return text;
  }

  @Override
  public void close() {
    CAPTURED.remove();
    count(-1);
  }

  private static final class Diverter extends OutputStream {
    private final PrintStream otherwise;

    Diverter(PrintStream otherwise) {
      this.otherwise = otherwise;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      ByteArrayOutputStream captured = CAPTURED.get();
      if (captured == null) {
        otherwise.write(bytes, offset, length);
        otherwise.flush();
      } else if (captured.size() < MAX_BYTES) {
        captured.write(bytes, offset, length);
      }
    }
  }
}
