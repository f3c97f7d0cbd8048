package dev.nearfind.read.text;

import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Resolves the names by which documents declare their encodings, as browsers do. */
public final class CharsetLabels {
  private CharsetLabels() {}

  /**
   * Returns the encoding in which to read text with this label, or null if it is unknown. Text that
   * names a national standard often has the characters that Windows added, so those are included.
   */
  public static @Nullable Charset resolve(String label) {
    String javaName =
        switch (label.strip().toLowerCase(Locale.ROOT)) {
          case "cp949", "uhc", "ks_c_5601", "ks_c_5601-1989", "korean" -> "x-windows-949";
          case "x-gbk", "chinese" -> "GB18030";
          case "cp51932" -> "EUC-JP";
          case "cp932" -> "windows-31j";
          case "cp950" -> "x-windows-950";
          case "iso-8859-8-i", "iso-8859-8-e" -> "ISO-8859-8";
          case "macintosh", "mac", "mac-roman", "x-mac-roman" -> "x-MacRoman";
          case "x-mac-cyrillic", "mac-cyrillic", "mac_cyrillic" -> "x-MacCyrillic";
          case "x-mac-ukrainian" -> "x-MacUkraine";
          case "x-mac-ce" -> "x-MacCentralEurope";
          default -> label.strip();
        };
    try {
      return withWindowsExtensions(Charset.forName(javaName));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  /** Returns the encoding that Windows knows by this number, or null if Java has none like it. */
  public static @Nullable Charset ofCodePage(int codePage) {
    return resolve(
        switch (codePage) {
          case 874, 936 -> "windows-" + codePage;
          case 1361 -> "x-Johab";
          case 10000 -> "x-MacRoman";
          case 10006 -> "x-MacGreek";
          case 10007 -> "x-MacCyrillic";
          case 10029 -> "x-MacCentralEurope";
          case 10081 -> "x-MacTurkish";
          case 20866 -> "KOI8-R";
          case 21866 -> "KOI8-U";
          case 38598 -> "ISO-8859-8";
          case 50220, 50221, 50222 -> "ISO-2022-JP";
          case 50225 -> "ISO-2022-KR";
          case 51932 -> "EUC-JP";
          case 51949 -> "EUC-KR";
          case 54936 -> "GB18030";
          case 65001 -> "UTF-8";
          default -> {
            if (codePage > 28590 && codePage <= 28605) {
              yield "ISO-8859-" + (codePage - 28590);
            }
            // Most of Java's other numbers are those of IBM's EBCDIC code pages.
            yield codePage < 437 || codePage > 1258 ? "" : "cp" + codePage;
          }
        });
  }

  /**
   * Corrects an encoding that the user chose. To Java, "cp949" is an IBM code page, but users mean
   * the one of Windows, which is also a superset of EUC-KR.
   */
  static Charset forUserChoice(Charset chosen) {
    boolean korean = chosen.name().equals("x-IBM949") || chosen.name().equals("EUC-KR");
    return korean ? Charset.forName("x-windows-949") : chosen;
  }

  private static Charset withWindowsExtensions(Charset standard) {
    return switch (standard.name()) {
      case "ISO-8859-1" -> Charset.forName("windows-1252");
      case "ISO-8859-9" -> Charset.forName("windows-1254");
      case "TIS-620", "x-iso-8859-11" -> Charset.forName("x-windows-874");
      case "GB2312", "GBK" -> Charset.forName("GB18030");
      case "Big5" -> Charset.forName("x-windows-950");
      case "Shift_JIS" -> Charset.forName("windows-31j");
      case "EUC-JP" -> Charset.forName("x-eucJP-Open");
      case "EUC-KR" -> Charset.forName("x-windows-949");
      case "ISO-2022-JP" -> Charset.forName("x-windows-iso2022jp");
      default -> standard;
    };
  }
}
