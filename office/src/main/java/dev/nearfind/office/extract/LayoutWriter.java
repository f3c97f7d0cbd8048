package dev.nearfind.office.extract;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes text as a browser lays it out: a run of white space is one space, and there is none at the
 * ends of a line or a table cell.
 */
final class LayoutWriter {
  private final Writer out;
  private final StringBuilder run = new StringBuilder();
  private final List<String> annotations = new ArrayList<>();
  private boolean lineHasText;

  /** The space or tab to write if more text follows on this line, or 0. */
  private char separator;

  LayoutWriter(Writer out) {
    this.out = out;
  }

  /** Returns whether a character only marks where a line may or may not break. */
  static boolean isInvisible(char c) {
    return c == '\u00AD' || c == '\u200B' || c == '\u2060' || c == '\uFEFF';
  }

  /** Writes text, and collapses its white space. */
  void text(String text) throws IOException {
    write(text, /* collapse= */ true);
  }

  /** Writes text with its spaces and line breaks as they are. */
  void preformatted(String text) throws IOException {
    write(text, /* collapse= */ false);
  }

  private void write(String text, boolean collapse) throws IOException {
    run.setLength(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i) == '\u00A0' ? ' ' : text.charAt(i);
      if (collapse && c <= ' ') {
        space();
      } else if (!isInvisible(c)) {
        if (lineHasText && separator != 0) {
          run.append(separator);
        }
        run.append(c);
        separator = 0;
        lineHasText = c != '\n';
      }
    }
    out.append(run);
  }

  void space() {
    separator = separator == 0 ? ' ' : separator;
  }

  /** Takes back the space that would come before the next text. */
  void join() {
    separator = separator == ' ' ? 0 : separator;
  }

  void startCell() {
    separator = '\t';
  }

  /** Adds text that would interrupt the sentence, as a line of its own after the current one. */
  void annotate(String text) {
    if (!text.isBlank()) {
      annotations.add(text);
    }
  }

  /** Ends the current line, unless it is empty. */
  void endLine() throws IOException {
    breakLine();
    for (String annotation : annotations) {
      text(annotation);
      breakLine();
    }
    annotations.clear();
  }

  private void breakLine() throws IOException {
    if (lineHasText) {
      out.write('\n');
    }
    lineHasText = false;
    separator = 0;
  }
}
