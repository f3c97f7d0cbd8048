package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.office.layout.SymbolFont;
import dev.nearfind.read.text.CharsetLabels;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes the text of RTF, by the code page of its font or else that of the document. */
final class RtfCodePages {
  private static final int MAX_NAME_CHARS = 100;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final Map<Integer, Charset> byFont = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private Charset document = WESTERN;

  /** Adds to the name of a font, which ends with a semicolon and may arrive in pieces. */
  void addToName(int font, byte[] piece) {
    if (nameOf(font).length() < MAX_NAME_CHARS) {
      names.merge(font, new String(piece, ISO_8859_1), String::concat);
    }
  }

  private String nameOf(int font) {
    return names.getOrDefault(font, "").replace(";", "").strip();
  }

  /** Returns what bytes show in a font. */
  String decode(byte[] bytes, int font) {
    if (!SymbolFont.isSymbol(nameOf(font))) {
      return new String(bytes, byFont.getOrDefault(font, document));
    }
    StringBuilder shown = new StringBuilder();
    for (byte code : bytes) {
      shown.append(
          code == '\t'
              ? "\t"
              : SymbolFont.decodeSymbol("Symbol", SymbolFont.PRIVATE_USE_START | (code & 0xFF)));
    }
    return shown.toString();
  }

  /** Returns what a Unicode escape shows in a font. */
  String decode(char escaped, int font) {
    String text = String.valueOf(escaped);
    return SymbolFont.isSymbol(nameOf(font))
        ? SymbolFont.decode(text, /* asciiToo= */ false)
        : text;
  }

  void setForDocument(int codePage) {
    Charset charset = charsetOf(codePage);
    document = charset != null ? charset : document;
  }

  void setForFont(int font, int codePage) {
    Charset charset = charsetOf(codePage);
    if (charset != null) {
      byFont.put(font, charset);
    }
  }

  /** Returns the code page for a value of {@code \fcharset}, or 0 for the document's own. */
  static int ofFontCharset(int fontCharset) {
    return switch (fontCharset) {
      case 0 -> 1252;
      case 77 -> 10000;
      case 78, 128 -> 932;
      case 79, 129 -> 949;
      case 80, 134 -> 936;
      case 81, 136 -> 950;
      case 85 -> 10006;
      case 86 -> 10081;
      case 88 -> 10029;
      case 89 -> 10007;
      case 130 -> 1361;
      case 161 -> 1253;
      case 162 -> 1254;
      case 163 -> 1258;
      case 177 -> 1255;
      case 178 -> 1256;
      case 186 -> 1257;
      case 204 -> 1251;
      case 222 -> 874;
      case 238 -> 1250;
      case 254 -> 437;
      case 255 -> 850;
      default -> 0;
    };
  }

  /** RTF's own syntax is ASCII, so the EBCDIC code page 500 cannot be meant. */
  private static @Nullable Charset charsetOf(int codePage) {
    return codePage == 500 ? null : CharsetLabels.ofCodePage(codePage);
  }
}
