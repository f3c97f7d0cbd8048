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
 * <p>Mozilla's detector knows only the Western one of the Latin code pages, and is often wrong
 * about short texts. So each candidate decoding is scored by a {@link LanguageModel}, and the
 * detector's answer only earns a bonus.
 */
public final class CodePageDetector {
  /**
   * A candidate encoding.
   *
   * @param priorCost a penalty for rarely used code pages, in the units of {@link
   *     LanguageModel#cost}
   * @param detected the detector's names for this code page, and for those that it confuses with it
   */
  private record CodePage(String name, LanguageModel script, double priorCost, String detected) {}

  private static final List<CodePage> CODE_PAGES =
      List.of(
          new CodePage("windows-1252", WESTERN, 0, ""),
          new CodePage("windows-1250", CENTRAL, 3, ""),
          new CodePage("ISO-8859-2", CENTRAL, 4, ""),
          new CodePage("windows-1254", TURKISH, 4, ""),
          new CodePage("windows-1257", BALTIC, 6, ""),
          new CodePage("ISO-8859-15", WESTERN, 5, ""),
          new CodePage("IBM850", WESTERN, 5, ""),
          new CodePage("IBM852", CENTRAL, 8, ""),
          new CodePage("x-MacRoman", WESTERN, 5, ""),
          new CodePage("windows-1251", CYRILLIC, 2, "WINDOWS-1251 MACCYRILLIC"),
          new CodePage("KOI8-R", CYRILLIC, 4, "KOI8-R"),
          new CodePage("KOI8-U", CYRILLIC, 5, "KOI8-R"),
          new CodePage("IBM866", CYRILLIC, 4, "IBM866"),
          new CodePage("ISO-8859-5", CYRILLIC, 7, "ISO-8859-5"),
          // Mac Cyrillic differs from Windows-1251 in capitals and two small letters. On single
          // lines of Russian, this cost misreads 10% of Mac text and under 1% of Windows text.
          new CodePage("x-MacCyrillic", CYRILLIC, 6, "WINDOWS-1251 MACCYRILLIC"),
          new CodePage("x-MacUkraine", CYRILLIC, 7, "WINDOWS-1251 MACCYRILLIC"),
          new CodePage("windows-1253", GREEK, 5, "WINDOWS-1253 ISO-8859-7"),
          new CodePage("ISO-8859-7", GREEK, 6, "WINDOWS-1253 ISO-8859-7"),
          new CodePage("windows-1255", HEBREW, 6, "WINDOWS-1255 ISO-8859-8"),
          new CodePage("windows-1256", ARABIC, 5, ""),
          new CodePage("x-windows-874", THAI, 6, "TIS620"),
          new CodePage("windows-31j", JAPANESE, 2, "SHIFT_JIS"),
          new CodePage("x-eucJP-Open", JAPANESE, 4, "EUC-JP"),
          new CodePage("GB18030", SIMPLIFIED, 2, "GB18030"),
          new CodePage("x-windows-950", TRADITIONAL, 3, "BIG5"),
          new CodePage("x-windows-949", KOREAN, 3, "EUC-KR"));

  /** The bonus for the detector's answer, for each byte that is not ASCII. */
  private static final double DETECTOR_WEIGHT = 0.5;

  private CodePageDetector() {}

  /** Returns the name by which people know an encoding, and which {@code --encoding} takes. */
  static String nameOf(Charset encoding) {
    return switch (encoding.name()) {
      case "windows-31j" -> "windows-31j (Shift_JIS)";
      case "x-eucJP-Open" -> "EUC-JP";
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
    int nonAsciiBytes = 0;
    for (byte b : sample) {
      nonAsciiBytes += b < 0 ? 1 : 0;
    }
    Charset best = ISO_8859_1;
    double lowestCost = Double.MAX_VALUE;
    for (CodePage page : CODE_PAGES) {
      if (!Charset.isSupported(page.name())) {
        continue;
      }
      Charset encoding = Charset.forName(page.name());
      double cost = page.script().cost(new String(sample, encoding));
      cost += page.priorCost() - (dos && page.name().startsWith("IBM") ? 5 : 0);
      cost -=
          detected != null && page.detected().contains(detected)
              ? DETECTOR_WEIGHT * nonAsciiBytes
              : 0;
      if (cost < lowestCost) {
        lowestCost = cost;
        best = encoding;
      }
    }
    return best;
  }
}
