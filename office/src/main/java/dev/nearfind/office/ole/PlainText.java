package dev.nearfind.office.ole;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cleans a string from a binary format, where CR ends a paragraph and a vertical tab a line. */
public final class PlainText {
  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\t\n]]");

  private PlainText() {}

  /** Returns the text with LF after each line, or nothing if it is null or blank. */
  public static String lines(@Nullable String text) {
    if (text == null) {
      return "";
    }
    String clean = CONTROL.matcher(LINE_BREAK.matcher(text).replaceAll("\n")).replaceAll("");
    return clean.isBlank() ? "" : clean.stripTrailing() + "\n";
  }
}
