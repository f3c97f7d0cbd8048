package dev.nearfind.cli.output;

import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints lines as grep does, part by part, so that a line of any length comes out whole. */
final class LinePrinter implements ResultPrinter<Line> {
  private final StandardOutput out;
  private final Highlighter highlighter;
  private final RowPrefixWriter prefixes;
  private final boolean hasContext;
  private final @Nullable ResultPrinter<Line> matchingLines;
  private @Nullable Line last;
  private boolean inRow;

  /** Lines that are not context go to {@code matchingLines}, if there is one. */
  LinePrinter(
      StandardOutput out,
      Highlighter highlighter,
      RowPrefixWriter prefixes,
      boolean hasContext,
      @Nullable ResultPrinter<Line> matchingLines) {
    this.out = out;
    this.highlighter = highlighter;
    this.prefixes = prefixes;
    this.hasContext = hasContext;
    this.matchingLines = matchingLines;
  }

  @Override
  public void print(Line part) throws IOException {
    if (!LocationLabels.continues(last, part)) {
      finish();
      if (hasContext && last != null && !follows(last, part)) {
        out.line(highlighter.styled(Highlighter.ANNOTATION, "--"));
      }
    }
    last = part;
    if (matchingLines != null && !part.isContext()) {
      matchingLines.print(part);
      return;
    }
    if (!inRow) {
      prefixes.start(part, part.line(), part.isContext() ? '-' : ':');
      if (!part.startsLine()) {
        highlighter.ellipsis();
      }
    }
    out.text(highlighter.highlighted(part.text(), part.start(), part.hits()));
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
      highlighter.ellipsis();
      out.endLine();
      inRow = false;
    }
  }
}
