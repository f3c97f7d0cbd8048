package dev.nearfind.read.text;

import static dev.nearfind.read.text.LanguageModel.ARABIC;
import static dev.nearfind.read.text.LanguageModel.BALTIC;
import static dev.nearfind.read.text.LanguageModel.CENTRAL;
import static dev.nearfind.read.text.LanguageModel.CYRILLIC;
import static dev.nearfind.read.text.LanguageModel.GREEK;
import static dev.nearfind.read.text.LanguageModel.HEBREW;
import static dev.nearfind.read.text.LanguageModel.JAPANESE;
import static dev.nearfind.read.text.LanguageModel.KOREAN;
import static dev.nearfind.read.text.LanguageModel.SIMPLIFIED;
import static dev.nearfind.read.text.LanguageModel.THAI;
import static dev.nearfind.read.text.LanguageModel.TRADITIONAL;
import static dev.nearfind.read.text.LanguageModel.TURKISH;
import static dev.nearfind.read.text.LanguageModel.WESTERN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the code page of bytes that are not UTF-8.
 *
 * <p>Mozilla's detector knows no Latin code page but the Western one, and is often wrong about a
 * line or two. So its answer is one weight among two: the other is how much each decoding looks
 * like writing.
 */
public final class CodePageDetector {
  /**
   * @param rarity the cost of choosing this page at all, in the units of {@link LanguageModel#cost}
   * @param detected the detector's names for this page and for those that it mistakes it for
   */
  private record Page(String name, LanguageModel script, double rarity, String detected) {}

  private static final List<Page> PAGES =
      List.of(
          new Page("windows-1252", WESTERN, 0, ""),
          new Page("windows-1250", CENTRAL, 3, ""),
          new Page("ISO-8859-2", CENTRAL, 4, ""),
          new Page("windows-1254", TURKISH, 4, ""),
          new Page("windows-1257", BALTIC, 6, ""),
          new Page("ISO-8859-15", WESTERN, 5, ""),
          new Page("IBM850", WESTERN, 5, ""),
          new Page("IBM852", CENTRAL, 8, ""),
          new Page("x-MacRoman", WESTERN, 5, ""),
          new Page("windows-1251", CYRILLIC, 2, "WINDOWS-1251 MACCYRILLIC"),
          new Page("KOI8-R", CYRILLIC, 4, "KOI8-R"),
          new Page("KOI8-U", CYRILLIC, 5, "KOI8-R"),
          new Page("IBM866", CYRILLIC, 4, "IBM866"),
          new Page("ISO-8859-5", CYRILLIC, 7, "ISO-8859-5"),
          new Page("x-MacCyrillic", CYRILLIC, 12, ""),
          new Page("windows-1253", GREEK, 5, "WINDOWS-1253 ISO-8859-7"),
          new Page("ISO-8859-7", GREEK, 6, "WINDOWS-1253 ISO-8859-7"),
          new Page("windows-1255", HEBREW, 6, "WINDOWS-1255 ISO-8859-8"),
          new Page("windows-1256", ARABIC, 5, ""),
          new Page("x-windows-874", THAI, 6, "TIS620"),
          new Page("windows-31j", JAPANESE, 2, "SHIFT_JIS"),
          new Page("EUC-JP", JAPANESE, 4, "EUC-JP"),
          new Page("GB18030", SIMPLIFIED, 2, "GB18030"),
          new Page("x-windows-950", TRADITIONAL, 3, "BIG5"),
          new Page("x-windows-949", KOREAN, 3, "EUC-KR"));

  /** What the detector's choice is let off, for each byte that is not ASCII. */
  private static final double DETECTOR_WEIGHT = 0.5;

  private CodePageDetector() {}

  /** Returns the name by which people know an encoding, and which {@code --encoding} takes. */
  static String nameOf(Charset encoding) {
    return switch (encoding.name()) {
      case "windows-31j" -> "windows-31j (Shift_JIS)";
      case "GB18030" -> "GB18030 (GBK)";
      case "x-windows-950" -> "windows-950 (Big5)";
      case "x-windows-949" -> "windows-949 (EUC-KR)";
      default -> encoding.name();
    };
  }

  /** With {@code dos}, favours the code pages in which Windows writes the names in a zip file. */
  public static Charset guess(byte[] sample, boolean dos) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample, 0, sample.length);
    detector.dataEnd();
    String detected = detector.getDetectedCharset();
    int high = 0;
    for (byte b : sample) {
      high += b < 0 ? 1 : 0;
    }
    Charset best = ISO_8859_1;
    double least = Double.MAX_VALUE;
    for (Page page : PAGES) {
      if (!Charset.isSupported(page.name())) {
        continue;
      }
      Charset encoding = Charset.forName(page.name());
      double cost = page.script().cost(new String(sample, encoding));
      cost += page.rarity() - (dos && page.name().startsWith("IBM") ? 5 : 0);
      cost -= detected != null && page.detected().contains(detected) ? DETECTOR_WEIGHT * high : 0;
      if (cost < least) {
        least = cost;
        best = encoding;
      }
    }
    return best;
  }
}
