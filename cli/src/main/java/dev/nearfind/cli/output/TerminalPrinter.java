package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints lines for a person: under their document, with the errors of each, and never huge. */
final class TerminalPrinter implements Printer<Line> {
  private static final int NUMBER_WIDTH = 5;
  private static final int ERRORS_WIDTH = 3;

  private final StandardOutput out;
  private final Painter painter;
  private final Alias alias;
  private final boolean hasContext;
  private final boolean showsErrors;
  private @Nullable Line last;
  private @Nullable Excerpts excerpts;

  TerminalPrinter(
      StandardOutput out, Painter painter, Alias alias, boolean hasContext, boolean showsErrors) {
    this.out = out;
    this.painter = painter;
    this.alias = alias;
    this.hasContext = hasContext;
    this.showsErrors = showsErrors;
  }

  @Override
  public void print(Line part) {
    if (excerpts == null || !LocationLabels.continues(last, part)) {
      finish();
      introduce(part);
      excerpts = new Excerpts(part);
    }
    last = part;
    printAll(part, excerpts.add(part));
  }

  @Override
  public void finish() {
    if (last != null && excerpts != null) {
      printAll(last, excerpts.rest());
    }
  }

  private void introduce(Line line) {
    if (last == null || !last.document().equals(line.document())) {
      if (last != null) {
        out.endLine();
      }
      out.line(painter.styled(Painter.HEADING, alias.of(line.document())));
    }
    if (!LocationLabels.sameText(last, line)) {
      String within = LocationLabels.withinDocument(line);
      if (!within.isEmpty()) {
        out.line("  " + painter.styled(Painter.NAME, within));
      }
    } else if (hasContext && last != null && line.line() != last.line() + 1) {
      out.line(painter.styled(Painter.REMARK, padded("--", NUMBER_WIDTH)));
    }
  }

  private void printAll(Line line, List<Excerpts.Excerpt> all) {
    for (Excerpts.Excerpt excerpt : all) {
      String place = padded(Long.toString(line.line()), NUMBER_WIDTH);
      if (excerpt.cutBefore() && !excerpt.hits().isEmpty()) {
        place += ":" + excerpt.hits().get(0).column();
      }
      out.text(painter.styled(Painter.NUMBER, place));
      String remarks = (showsErrors ? errors(excerpt.hits()) : "") + strands(excerpt.hits());
      out.text(painter.styled(Painter.REMARK, remarks));
      out.text(line.isContext() ? "- " : ": ");
      if (excerpt.cutBefore()) {
        painter.cut();
      }
      out.text(painter.marked(excerpt.text(), excerpt.start(), excerpt.hits()));
      if (excerpt.cutAfter()) {
        painter.cut();
      }
      out.endLine();
    }
  }

  /** Returns {@code ~2} for two errors, and {@code ~0-2} for matches with from none to two. */
  private static String errors(List<Hit> hits) {
    int fewest = Integer.MAX_VALUE;
    int most = 0;
    for (Hit hit : hits) {
      fewest = Math.min(fewest, hit.errors());
      most = Math.max(most, hit.errors());
    }
    return hits.isEmpty()
        ? " ".repeat(ERRORS_WIDTH)
        : " ~" + fewest + (most > fewest ? "-" + most : "");
  }

  private static String strands(List<Hit> hits) {
    String signs = "";
    for (Hit hit : hits) {
      if (hit.strand().isPresent() && !signs.contains(LocationLabels.strand(hit))) {
        signs += LocationLabels.strand(hit);
      }
    }
    return signs.isEmpty() ? "" : " (" + signs + ")";
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
