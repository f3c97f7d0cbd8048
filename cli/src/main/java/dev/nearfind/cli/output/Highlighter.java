package dev.nearfind.cli.output;

import dev.nearfind.Alignment;
import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Colours names and matches, and escapes control characters, when the output is for a terminal. */
final class Highlighter {
  static final String NAME = "\033[35m";
  static final String HEADING = "\033[1;35m";
  static final String NUMBER = "\033[32m";
  static final String ANNOTATION = "\033[36m";
  static final String ELLIPSIS = "…";

  private static final String RESET = "\033[0m";

  /** How a character is shown. */
  private enum Mark {
    MATCH("\033[1;31m"),
    BESIDE_A_GAP("\033[1;4;31m"),
    DIFFERENT("\033[1;7;31m");

    final String style;

    Mark(String style) {
      this.style = style;
    }
  }

  private final StandardOutput out;
  private final boolean colour;
  private final boolean escapesControls;

  /** Coloured output is escaped too, because it reaches a terminal even if through a pager. */
  Highlighter(StandardOutput out, boolean colour, boolean terminal) {
    this.out = out;
    this.colour = colour;
    escapesControls = terminal || colour;
  }

  String styled(String style, String text) {
    return colour && !text.isEmpty() ? style + escaped(text) + RESET : escaped(text);
  }

  private String escaped(String text) {
    return escapesControls ? TerminalEscaper.of(text) : text;
  }

  void number(long number) {
    if (colour) {
      out.text(NUMBER + number + RESET);
    } else {
      out.number(number);
    }
  }

  void ellipsis() {
    out.text(styled(ANNOTATION, ELLIPSIS));
  }

  /** Returns text that starts at a {@code char} index of its document, with the hits marked. */
  String highlighted(String text, long start, List<Hit> hits) {
    if (!colour || hits.isEmpty()) {
      return escaped(text);
    }
    List<Hit> worstFirst = new ArrayList<>(hits);
    if (hits.size() > 1) {
      worstFirst.sort(Comparator.comparingInt(Hit::errors).reversed());
    }
    @Nullable Mark[] marks = new Mark[text.length()];
    for (Hit hit : worstFirst) {
      mark(marks, hit, hit.start() - start);
    }
    StringBuilder shown = new StringBuilder();
    for (int from = 0, to = 0; from < marks.length; from = to) {
      Mark mark = marks[from];
      while (to < marks.length && marks[to] == mark) {
        to++;
      }
      String run = text.substring(from, to);
      shown.append(mark == null ? escaped(run) : styled(mark.style, run));
    }
    return shown.toString();
  }

  private static void mark(@Nullable Mark[] marks, Hit hit, long offset) {
    String text = hit.text();
    fill(marks, offset, offset + text.length(), Mark.MATCH);
    if (hit.errors() == 0) {
      return;
    }
    List<Alignment.Step> steps = hit.alignment().steps();
    int at = 0;
    for (Alignment.Step step : steps) {
      if (step.edit() == Alignment.Edit.DELETED) {
        // A deleted character is not in the text, so the characters on both sides are underlined.
        int from = at == 0 ? at : text.offsetByCodePoints(at, -1);
        int to = at == text.length() ? at : text.offsetByCodePoints(at, 1);
        fill(marks, offset + from, offset + to, Mark.BESIDE_A_GAP);
      }
      at += step.text().length();
    }
    at = 0;
    for (Alignment.Step step : steps) {
      if (step.edit() != Alignment.Edit.KEPT) {
        fill(marks, offset + at, offset + at + step.text().length(), Mark.DIFFERENT);
      }
      at += step.text().length();
    }
  }

  private static void fill(@Nullable Mark[] marks, long from, long to, Mark mark) {
    Arrays.fill(marks, Math.clamp(from, 0, marks.length), Math.clamp(to, 0, marks.length), mark);
  }
}
