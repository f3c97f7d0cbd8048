package dev.nearfind.office.extract;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * Merges the bodies of a multipart/alternative, which usually say the same in plain text and in
 * HTML. Keeping both would report each match twice, and keeping one would miss what only the other
 * says. So the preferred body is written whole, followed by the lines of the others that it lacks.
 */
final class AlternativeBodies {
  /** Comparing takes quadratic time at worst, so longer bodies are all written whole. */
  private static final int MAX_COMPARED_CHARS = 1 << 17;

  private AlternativeBodies() {}

  /** The bodies are in the order of the message, which puts the preferred one last. */
  static void write(List<String> bodies, Writer out) throws IOException {
    String written = "";
    for (String body : bodies.reversed()) {
      boolean compare =
          !written.isEmpty() && written.length() + body.length() <= 2 * MAX_COMPARED_CHARS;
      for (String line : (Iterable<String>) body.lines()::iterator) {
        if (!compare || !written.contains(lettersAndDigits(line))) {
          out.append(line).append('\n');
        }
      }
      if (written.length() <= 2 * MAX_COMPARED_CHARS) {
        written += lettersAndDigits(body);
      }
    }
  }

  /** Leaves out what differs between forms of the same text: wrapping, bullets and emphasis. */
  private static String lettersAndDigits(String text) {
    StringBuilder kept = new StringBuilder();
    text.codePoints().filter(Character::isLetterOrDigit).forEach(kept::appendCodePoint);
    return kept.toString();
  }
}
