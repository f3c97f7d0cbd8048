package dev.nearfind.cli.output;

import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints lines as grep does, part by part, so that a line of any length comes out whole. */
final class LinePrinter implements Printer<Line> {
  private final StandardOutput out;
  private final Painter painter;
  private final Rows rows;
  private final boolean hasContext;
  private final @Nullable Printer<Line> matchingLines;
  private @Nullable Line last;
  private boolean inRow;

  /** Lines that are not context go to {@code matchingLines}, if there is one. */
  LinePrinter(
      StandardOutput out,
      Painter painter,
      Rows rows,
      boolean hasContext,
      @Nullable Printer<Line> matchingLines) {
    this.out = out;
    this.painter = painter;
    this.rows = rows;
    this.hasContext = hasContext;
    this.matchingLines = matchingLines;
  }

  @Override
  public void print(Line part) throws IOException {
    if (!LocationLabels.continues(last, part)) {
      finish();
      if (hasContext && last != null && !follows(last, part)) {
        out.line(painter.styled(Painter.REMARK, "--"));
      }
    }
    last = part;
    if (matchingLines != null && !part.isContext()) {
      matchingLines.print(part);
      return;
    }
    if (!inRow) {
      rows.start(part, part.line(), part.isContext() ? '-' : ':');
      if (!part.startsLine()) {
        painter.cut();
      }
    }
    out.text(painter.marked(part.text(), part.start(), part.hits()));
    inRow = !part.endsLine();
    if (!inRow) {
      out.endLine();
    }
  }

  private static boolean follows(Line last, Line next) {
    return next.line() == last.line() + 1 && LocationLabels.sameText(last, next);
  }

  /** Ends a line whose last part never came. */
  @Override
  public void finish() throws IOException {
    if (matchingLines != null) {
      matchingLines.finish();
    }
    if (inRow) {
      painter.cut();
      out.endLine();
      inRow = false;
    }
  }
}
