package dev.nearfind.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Location;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import org.jspecify.annotations.Nullable;

/** Writes the starts of grep's rows: {@code doc:line:} for a match, and {@code doc-line-} else. */
final class Rows {
  private final StandardOutput out;
  private final Painter painter;
  private final Alias alias;
  private final boolean nul;
  private @Nullable Location labelled;
  private byte[] label = {};

  /** With {@code nul}, a NUL follows each name in place of its separator. */
  Rows(StandardOutput out, Painter painter, Alias alias, boolean nul) {
    this.out = out;
    this.painter = painter;
    this.alias = alias;
    this.nul = nul;
  }

  void start(Location at, long line, char separator) {
    if (!LocationLabels.sameText(labelled, at)) {
      // Rows must still cut on colons and line breaks, and the ids of sequencing reads have colons.
      String within = TerminalEscaper.of(LocationLabels.withinDocument(at)).replace(":", "%3A");
      label = painter.styled(Painter.NAME, alias.of(at.document()) + within).getBytes(UTF_8);
      labelled = at;
    }
    out.write(label);
    out.write(nul ? 0 : separator);
    painter.number(line);
    out.write(separator);
  }

  /** Writes a document's name, and what follows it. */
  void document(String document, char separator) {
    out.text(painter.styled(Painter.NAME, alias.of(document)));
    out.write(nul ? 0 : separator);
  }
}
