package dev.nearfind.office.extract;

import dev.nearfind.read.text.CharsetLabels;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tracks the code page of an RTF document, and those of its fonts, which override it. */
final class RtfCodePages {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final Map<Integer, Charset> byFont = new HashMap<>();
  private Charset document = WESTERN;

  Charset ofFont(int font) {
    return byFont.getOrDefault(font, document);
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

  private static @Nullable Charset charsetOf(int codePage) {
    return CharsetLabels.resolve(
        switch (codePage) {
          case 874, 936 -> "windows-" + codePage;
          case 1361 -> "x-Johab";
          case 10000 -> "x-MacRoman";
          case 10006 -> "x-MacGreek";
          case 10007 -> "x-MacCyrillic";
          case 10029 -> "x-MacCentralEurope";
          case 10081 -> "x-MacTurkish";
          case 65001 -> "UTF-8";
          // Java's wide and EBCDIC code pages cannot be meant: RTF's own syntax is ASCII.
          default -> codePage < 437 || codePage > 1258 ? "" : "cp" + codePage;
        });
  }
}
