package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.frontend.output.BrokenPipe;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.regex.Pattern;

/** The driver's standard output and error. Control characters are escaped on both. */
record DriverConsole(OutputStream out, PrintWriter errors) {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  void printMessage(String message) {
    errors.println("nearfind: " + escape(message));
  }

  /** Writes lines to standard output, and returns whether there were any. */
  boolean printLines(Iterator<String> lines) throws IOException {
    boolean any = lines.hasNext();
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    try {
      while (lines.hasNext()) {
        writer.append(escape(lines.next())).append('\n');
      }
      writer.flush();
    } catch (IOException e) {
      if (!BrokenPipe.is(e)) {
        throw e;
      }
    }
    return any;
  }

  static String escape(String text) {
    return CONTROL.matcher(text).replaceAll(c -> "\\\\u%04x".formatted((int) c.group().charAt(0)));
  }
}
