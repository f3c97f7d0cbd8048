package dev.nearfind.office.extract;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Merges the bodies of a multipart/alternative, which usually say the same in plain text and in
 * HTML. Keeping both would report each match twice, and keeping one would miss what only the other
 * says. So the preferred body is written whole, followed by the lines of the others that it lacks.
 */
public final class AlternativeBodies {
  /** Comparing takes quadratic time at worst, so longer bodies are all written whole. */
  private static final int MAX_COMPARED_CHARS = 1 << 18;

  /** What plain text puts before a line, where HTML has a quotation or a list. */
  private static final Pattern LINE_MARKS = Pattern.compile("^[>\\s]*+(?:[*•-]\\s++)?");

  private static final Pattern EMPHASIS = Pattern.compile("(?<!\\w)\\*([^*\\s][^*]*+)\\*(?!\\w)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]++");

  private AlternativeBodies() {}

  /** The bodies are in the order of the message, which puts the preferred one last. */
  static void write(List<String> bodies, Writer out) throws IOException {
    String written = "";
    for (String body : bodies.reversed()) {
      boolean compare =
          !written.isEmpty() && written.length() + body.length() <= MAX_COMPARED_CHARS;
      for (String line : (Iterable<String>) body.lines()::iterator) {
        if (!compare || !holdsWholeWords(written, withoutMarks(line))) {
          out.append(line).append('\n');
        }
      }
      if (written.length() <= MAX_COMPARED_CHARS) {
        written += body;
      }
    }
  }

  /**
   * Writes a body that a program derived from another, and then the lines of the original that have
   * a word that it lacks. Outlook makes its plain body in this way. It puts the target of each link
   * into the sentence, so that comparing whole lines would repeat many of them.
   */
  public static void writeDerived(String derived, String original, Writer out) throws IOException {
    out.write(derived);
    Set<String> words =
        WORD.matcher(derived).results().map(MatchResult::group).collect(Collectors.toSet());
    for (String line : (Iterable<String>) original.lines()::iterator) {
      if (derived.isEmpty()
          || WORD.matcher(line).results().anyMatch(word -> !words.contains(word.group()))) {
        out.append(line).append('\n');
      }
    }
  }

  private static String withoutMarks(String line) {
    return EMPHASIS.matcher(LINE_MARKS.matcher(line).replaceFirst("")).replaceAll("$1").strip();
  }

  /** Spaces and punctuation must be the same too, or a search could match only the dropped line. */
  private static boolean holdsWholeWords(String text, String line) {
    if (line.isEmpty()) {
      return true;
    }
    for (int at = text.indexOf(line); at >= 0; at = text.indexOf(line, at + 1)) {
      if (!isWithinWord(text, at) && !isWithinWord(text, at + line.length())) {
        return true;
      }
    }
    return false;
  }

  /** Chinese and Japanese lines are wrapped anywhere, so only letters that have case count. */
  private static boolean isWithinWord(String text, int at) {
    return at > 0
        && at < text.length()
        && isWordPart(text.charAt(at - 1))
        && isWordPart(text.charAt(at));
  }

  private static boolean isWordPart(char c) {
    return Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isDigit(c);
  }
}
