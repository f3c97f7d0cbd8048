package dev.nearfind.office.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the code of a field of Word, such as {@code HYPERLINK "https://example.org"}. */
public final class FieldCodes {
  private static final Pattern LINK =
      Pattern.compile(
          "(?i)\\s*+(?:HYPERLINK|INCLUDEPICTURE|INCLUDETEXT|LINK\\s++\\S++)\\s++(?:\"([^\"]*+)|([^\\s\\\\]\\S*+))");
  private static final Pattern SYMBOL =
      Pattern.compile("(?i)\\s*+SYMBOL\\s++(\\d{1,5})\\b(?:.*?\\\\f\\s*+\"([^\"]*+))?");

  private FieldCodes() {}

  /** Returns the target of a link, or an empty string for another field. */
  public static String linkTarget(CharSequence code) {
    Matcher link = LINK.matcher(code);
    if (!link.lookingAt()) {
      return "";
    }
    return (link.group(1) != null ? link.group(1) : link.group(2)).replace("\\\\", "\\");
  }

  /** Returns the character that a SYMBOL field shows, or an empty string for another field. */
  public static String symbol(CharSequence code) {
    Matcher symbol = SYMBOL.matcher(code);
    if (!symbol.lookingAt()) {
      return "";
    }
    String font = symbol.group(2) == null ? "" : symbol.group(2);
    int character = Integer.parseInt(symbol.group(1));
    return SymbolFont.decodeSymbol(
        font, SymbolFont.isSymbol(font) ? character | SymbolFont.PRIVATE_USE_START : character);
  }
}
