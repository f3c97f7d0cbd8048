package dev.nearfind.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints {@code doc:line:column:text} for each match. That repeats the line, so one that comes in
 * parts waits in a temporary file until its end.
 */
final class VimgrepPrinter implements ResultPrinter<Line>, Closeable {
  private final StandardOutput out;
  private final Highlighter highlighter;
  private final RowPrefixWriter prefixes;
  private final List<Long> columns = new ArrayList<>();
  private @Nullable Line held;
  private @Nullable FileChannel spool;

  VimgrepPrinter(StandardOutput out, Highlighter highlighter, RowPrefixWriter prefixes) {
    this.out = out;
    this.highlighter = highlighter;
    this.prefixes = prefixes;
  }

  @Override
  public void print(Line part) throws IOException {
    String text = highlighter.highlighted(part.text(), part.start(), part.hits());
    for (Hit hit : part.hits()) {
      if (hit.start() >= part.start()) {
        columns.add(hit.column());
      }
    }
    if (part.startsLine() && part.endsLine()) {
      for (long column : columns) {
        startRow(part, column);
        out.line(text);
      }
      columns.clear();
      return;
    }
    hold(held == null && !part.startsLine() ? Highlighter.ELLIPSIS + text : text);
    held = part;
    if (part.endsLine()) {
      finish();
    }
  }

  private void startRow(Line line, long column) {
    prefixes.start(line, line.line(), ':');
    out.number(column);
    out.write(':');
  }

  private void hold(String text) throws IOException {
    if (spool == null) {
      spool =
          FileChannel.open(
              Files.createTempFile("nearfind-line", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    Channels.newOutputStream(spool).write(text.getBytes(UTF_8));
  }

  @Override
  public void finish() throws IOException {
    if (held == null || spool == null) {
      return;
    }
    for (long column : columns) {
      startRow(held, column);
      Channels.newInputStream(spool.position(0)).transferTo(out);
      out.line(held.endsLine() ? "" : Highlighter.ELLIPSIS);
    }
    spool.truncate(0);
    columns.clear();
    held = null;
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
  }
}
