package dev.nearfind.office.extract;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;

/** Joins the lines that a mail program wrapped, in a body with {@code format=flowed} (RFC 3676). */
final class FlowedText {
  private static final String SIGNATURE_SEPARATOR = "-- ";

  private FlowedText() {}

  /** With {@code deleteSpace}, the space that marks a wrapped line is not part of the text. */
  static void unwrap(Reader body, boolean deleteSpace, Writer out) throws IOException {
    BufferedReader lines = new BufferedReader(body);
    int openQuoteDepth = -1;
    for (String line; (line = lines.readLine()) != null; ) {
      int quoteDepth = 0;
      while (line.startsWith(">", quoteDepth)) {
        quoteDepth++;
      }
      String text = line.substring(quoteDepth + (line.startsWith(" ", quoteDepth) ? 1 : 0));
      if (quoteDepth != openQuoteDepth) {
        out.write(openQuoteDepth >= 0 ? "\n" : "");
        out.write(quoteDepth > 0 ? ">".repeat(quoteDepth) + " " : "");
      }
      boolean wrapped = text.endsWith(" ") && !text.equals(SIGNATURE_SEPARATOR);
      out.write(text, 0, text.length() - (wrapped && deleteSpace ? 1 : 0));
      out.write(wrapped ? "" : "\n");
      openQuoteDepth = wrapped ? quoteDepth : -1;
    }
  }
}
