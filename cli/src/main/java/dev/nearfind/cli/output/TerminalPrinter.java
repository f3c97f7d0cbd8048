package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Prints lines for a terminal: grouped by document, with their errors and ids, and cut if they are
 * long.
 */
final class TerminalPrinter implements ResultPrinter<Line> {
  private static final int NUMBER_WIDTH = 5;
  private static final int ERRORS_WIDTH = 3;

  private final StandardOutput out;
  private final Highlighter highlighter;
  private final boolean hasContext;
  private final boolean showsErrors;
  private @Nullable Line last;
  private @Nullable LongLineCutter cutter;

  TerminalPrinter(
      StandardOutput out, Highlighter highlighter, boolean hasContext, boolean showsErrors) {
    this.out = out;
    this.highlighter = highlighter;
    this.hasContext = hasContext;
    this.showsErrors = showsErrors;
  }

  @Override
  public void print(Line part) {
    if (cutter == null || !LocationLabels.continues(last, part)) {
      finish();
      printHeadings(part);
      cutter = new LongLineCutter(part);
    }
    last = part;
    printAll(part, cutter.add(part));
  }

  @Override
  public void finish() {
    if (last != null && cutter != null) {
      printAll(last, cutter.rest());
    }
  }

  private void printHeadings(Line line) {
    if (last == null || !last.document().equals(line.document())) {
      if (last != null) {
        out.endLine();
      }
      out.line(highlighter.styled(Highlighter.HEADING, line.document()));
    }
    if (!LocationLabels.sameText(last, line)) {
      String within = LocationLabels.withinDocument(line);
      if (!within.isEmpty()) {
        out.line("  " + highlighter.styled(Highlighter.NAME, within));
      }
    } else if (hasContext && last != null && line.line() != last.line() + 1) {
      out.line(highlighter.styled(Highlighter.ANNOTATION, padded("--", NUMBER_WIDTH)));
    }
  }

  private void printAll(Line line, List<LongLineCutter.Excerpt> all) {
    for (LongLineCutter.Excerpt excerpt : all) {
      String place = padded(Long.toString(line.line()), NUMBER_WIDTH);
      if (excerpt.cutBefore() && !excerpt.hits().isEmpty()) {
        place += ":" + excerpt.hits().get(0).column();
      }
      out.text(highlighter.styled(Highlighter.NUMBER, place));
      String annotations =
          (showsErrors ? errors(excerpt.hits()) : "")
              + strands(excerpt.hits())
              + ids(excerpt.hits());
      out.text(highlighter.styled(Highlighter.ANNOTATION, annotations));
      out.text(line.isContext() ? "- " : ": ");
      if (excerpt.cutBefore()) {
        highlighter.ellipsis();
      }
      out.text(highlighter.highlighted(excerpt.text(), excerpt.start(), excerpt.hits()));
      if (excerpt.cutAfter()) {
        highlighter.ellipsis();
      }
      out.endLine();
    }
  }

  /** Returns {@code ~2} for two errors, and {@code ~0-2} for matches with zero to two errors. */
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

  /** Returns the distinct ids of the list entries that matched, in brackets. */
  private static String ids(List<Hit> hits) {
    Set<String> ids = new LinkedHashSet<>();
    for (Hit hit : hits) {
      ids.add(hit.patternId());
    }
    ids.remove("");
    return ids.isEmpty() ? "" : " [" + String.join(", ", ids) + "]";
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
