package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.regex.Pattern;

/** The driver's standard output and error. Users' text cannot steer a terminal through either. */
record Console(OutputStream out, PrintWriter errors) {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  void say(String message) {
    errors.println("nearfind: " + escape(message));
  }

  /** Writes lines of JSON, and returns whether there were any. */
  boolean print(Iterator<String> lines) throws IOException {
    boolean any = lines.hasNext();
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    try {
      while (lines.hasNext()) {
        writer.append(escape(lines.next())).append('\n');
      }
      writer.flush();
    } catch (IOException e) {
      if (!"Broken pipe".equals(e.getMessage())) {
        throw e;
      }
    }
    return any;
  }

  private static String escape(String text) {
    return CONTROL.matcher(text).replaceAll(c -> "\\\\u%04x".formatted((int) c.group().charAt(0)));
  }
}
