package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.cli.console.StandardOutput;
import java.util.List;

/** Prints only the text of each match, a row for each of its lines. */
record OnlyMatchingPrinter(
    StandardOutput out, Highlighter highlighter, RowPrefixWriter prefixes, boolean columns)
    implements ResultPrinter<Hit> {
  @Override
  public void print(Hit hit) {
    String text = hit.text();
    long line = hit.line();
    for (int from = 0, to; from < text.length(); from = to + 1) {
      to = text.indexOf('\n', from);
      to = to < 0 ? text.length() : to;
      prefixes.start(hit, line++, ':');
      if (columns) {
        out.number(from == 0 ? hit.column() : 1);
        out.write(':');
      }
      out.line(highlighter.highlighted(text.substring(from, to), hit.start() + from, List.of(hit)));
    }
  }

  /** Returns a printer of the matches that start in each line. */
  ResultPrinter<Line> ofLines() {
    return part -> {
      for (Hit hit : part.hits()) {
        if (hit.start() >= part.start()) {
          print(hit);
        }
      }
    };
  }
}
