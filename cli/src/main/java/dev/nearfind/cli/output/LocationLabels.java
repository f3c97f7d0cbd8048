package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.Location;
import dev.nearfind.Strand;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.frontend.output.HitField;
import org.jspecify.annotations.Nullable;

/** Formats a hit's record, field and strand, and compares the locations of hits and lines. */
final class LocationLabels {
  private LocationLabels() {}

  /** Returns the record's id, else its number, else nothing. */
  static String record(Location at) {
    if (at.recordId().isPresent()) {
      return at.recordId().get();
    }
    return at.recordNumber().isPresent() ? Long.toString(at.recordNumber().getAsLong()) : "";
  }

  /** Returns {@code [record].field}, or as much of it as there is. */
  static String withinDocument(Location at) {
    if (at.recordNumber().isEmpty() && at.recordId().isEmpty()) {
      return "";
    }
    return "[" + record(at) + "]" + (at.field().isPresent() ? "." + at.field().get() : "");
  }

  static String strand(Hit hit) {
    return HitField.signOf(hit.strand().orElse(Strand.FORWARD));
  }

  /** Returns text that stays one cell of a tab-separated row. */
  static String forTabs(String text) {
    return TerminalEscaper.of(text).replace("\t", "\\t");
  }

  /** Returns whether two places are in the same document, record and field. */
  static boolean sameText(@Nullable Location one, Location other) {
    return one != null
        && one.document().equals(other.document())
        && one.recordNumber().equals(other.recordNumber())
        && one.field().equals(other.field());
  }

  /** Returns whether a part goes on where the last ended. {@code --best} leaves parts out. */
  static boolean continues(@Nullable Line last, Line part) {
    return last != null
        && !last.endsLine()
        && part.start() == last.start() + last.text().length()
        && sameText(last, part);
  }
}
