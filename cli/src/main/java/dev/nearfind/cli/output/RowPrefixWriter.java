package dev.nearfind.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Location;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import org.jspecify.annotations.Nullable;

/**
 * Writes the starts of grep's rows: {@code doc:line:} for a match, and {@code doc-line-} for
 * context.
 */
final class RowPrefixWriter {
  private final StandardOutput out;
  private final Highlighter highlighter;
  private final boolean nul;
  private @Nullable Location labelled;
  private byte[] label = {};

  /** With {@code nul}, a NUL follows each name in place of its separator. */
  RowPrefixWriter(StandardOutput out, Highlighter highlighter, boolean nul) {
    this.out = out;
    this.highlighter = highlighter;
    this.nul = nul;
  }

  void start(Location at, long line, char separator) {
    if (!LocationLabels.sameText(labelled, at)) {
      // Scripts split rows at colons, so those in a record id (as in FASTQ) are percent-encoded.
      String within = TerminalEscaper.of(LocationLabels.withinDocument(at)).replace(":", "%3A");
      label = highlighter.styled(Highlighter.NAME, at.document() + within).getBytes(UTF_8);
      labelled = at;
    }
    out.write(label);
    out.write(nul ? 0 : separator);
    highlighter.number(line);
    out.write(separator);
  }

  /** Writes a document's name, and what follows it. */
  void document(String document, char separator) {
    out.text(highlighter.styled(Highlighter.NAME, document));
    out.write(nul ? 0 : separator);
  }
}
