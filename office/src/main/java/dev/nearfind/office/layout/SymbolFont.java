package dev.nearfind.office.layout;

import java.util.Locale;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.font.encoding.SymbolEncoding;

/** Maps the codes of the Symbol font, in which {@code b} shows as β, to Unicode. */
public final class SymbolFont {
  /** Office stores code 0x62 of a symbol font as U+F062, in the private use area. */
  public static final int PRIVATE_USE_START = 0xF000;

  private SymbolFont() {}

  public static boolean isSymbol(String fontName) {
    return fontName.equalsIgnoreCase("Symbol");
  }

  /** Returns what an inserted symbol shows, or nothing for a picture from a font like Wingdings. */
  public static String decodeSymbol(String fontName, int code) {
    if (code < ' ' || !Character.isValidCodePoint(code)) {
      return "";
    } else if (isSymbol(fontName)) {
      return decode(Character.toString(code), true);
    } else if (fontName.toLowerCase(Locale.ROOT).contains("dings") || isPrivateUse(code)) {
      return "";
    }
    return Character.toString(code);
  }

  /**
   * Returns what a text shows in the Symbol font.
   *
   * @param asciiToo whether the font applies to ASCII, and not only to the private use area
   */
  public static String decode(String text, boolean asciiToo) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      String glyph = isPrivateUse(c) || (asciiToo && c < 0x7F) ? glyph(c & 0xFF) : "";
      shown.append(glyph.isEmpty() ? String.valueOf(c) : glyph);
    }
    return shown.toString();
  }

  private static boolean isPrivateUse(int code) {
    return (code & ~0xFF) == PRIVATE_USE_START;
  }

  private static String glyph(int code) {
    String name = SymbolEncoding.INSTANCE.getName(code);
    return switch (name) {
      // Adobe's list maps these to signs that look like the Greek letters, or to private use.
      case "mu" -> "μ";
      case "Delta" -> "Δ";
      case "Omega" -> "Ω";
      case "minus" -> code == '-' ? "-" : "−";
      case "registerserif", "registersans" -> "®";
      case "copyrightserif", "copyrightsans" -> "©";
      case "trademarkserif", "trademarksans" -> "™";
      default -> {
        String unicode = GlyphList.getAdobeGlyphList().toUnicode(name);
        yield unicode == null ? "" : unicode;
      }
    };
  }
}
