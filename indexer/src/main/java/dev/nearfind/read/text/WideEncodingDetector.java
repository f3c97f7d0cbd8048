package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.nearfind.read.io.InputBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Recognises UTF-16 and UTF-32 that have no mark, which charset detectors do not.
 *
 * <p>Counting NULs would miss Russian and Chinese, and take many binary files for text. So the head
 * is decoded in each byte order, and accepted if nearly all of it is characters that people write.
 */
final class WideEncodingDetector {
  private static final double LEAST_SHARE = 0.9;

  /** With nothing else to go by, fewer characters than this may be common ones by chance. */
  private static final int LEAST_UNAIDED = 8;

  private WideEncodingDetector() {}

  static boolean isWide(Charset encoding) {
    return encoding.name().contains("UTF-16") || encoding.name().contains("UTF-32");
  }

  /** Settles the byte order where the name of a wide encoding leaves it open. */
  static Charset withByteOrder(Charset wide, InputBuffer head) {
    if (!wide.name().equals("UTF-16") && !wide.name().equals("UTF-32")) {
      return wide;
    }
    Charset little = Charset.forName(wide.name() + "LE");
    Charset big = Charset.forName(wide.name() + "BE");
    return Tally.of(head, big).score() > Tally.of(head, little).score() ? big : little;
  }

  /** Alphabets such as Cyrillic have a control code for a high byte, and may have no NUL. */
  static boolean startsWithControls(InputBuffer head) {
    int to = head.start() + Math.min(head.available(), 32);
    for (int at = head.start(); at < to; at++) {
      if (isControl(head.bytes()[at])) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether {@code c} is an ASCII control code that text does not use. */
  static boolean isControl(int c) {
    return c >= 0 && c < ' ' && (c < '\b' || c > '\r') && c != 0x1A && c != 0x1B;
  }

  static @Nullable Charset detect(InputBuffer head) {
    int length = head.available();

    Charset best = null;
    double bestScore = 0;
    for (Charset wide :
        new Charset[] {
          UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE")
        }) {
      Tally tally = Tally.of(head, wide);
      boolean whole = length >= 32 || length % (wide.name().startsWith("UTF-32") ? 4 : 2) == 0;
      if (whole && tally.isText() && tally.score() > bestScore) {
        best = wide;
        bestScore = tally.score();
      }
    }
    return best;
  }

  /** The kinds of character in one decoding of the head. */
  private static final class Tally {
    private int total;
    private int ascii;
    private int lineEnds;
    private int common;
    private int impossible;
    private int rare;
    private int notAsciiPairs;
    private int controlPages;

    static Tally of(InputBuffer head, Charset wide) {
      int length = Math.min(head.available(), EncodingSignature.HEAD) & ~1;
      String text = new String(head.bytes(), head.start(), length, wide);
      Tally tally = new Tally();
      // The last character may have been cut in two.
      int end = text.length() - (text.endsWith("\uFFFD") ? 1 : 0);
      for (int i = 0; i < end && tally.impossible <= end / 100; i++) {
        tally.add(text, i);
      }
      return tally;
    }

    private void add(String text, int index) {
      char c = text.charAt(index);
      total++;
      notAsciiPairs += isAsciiText(c >> 8) && isAsciiText(c & 0xFF) ? 0 : 1;
      controlPages += isControl(c >> 8) && c > 0xFF ? 1 : 0;
      if (isControl(c) || c >= 0xFFFD) {
        impossible++;
      } else if (c < 0x7F) {
        ascii++;
        lineEnds += c == '\n' || c == '\r' ? 1 : 0;
      } else if (c >= 0x3400 && c < 0xD800) {

        if (CommonIdeographs.isEveryday(c)) {
          common++;
        } else if (c >= 0x4E00 && c < 0xA000) {
          rare++;
        }
      } else if (isWritten(text, index)) {
        common++;
      }
    }

    private static boolean isAsciiText(int b) {
      return b == 0 || (b < 0x7F && !isControl(b));
    }

    /** Latin letters and punctuation stand anywhere; other letters stand by their own kind. */
    private static boolean isWritten(String text, int index) {
      char c = text.charAt(index);
      int page = c >> 8;
      if (!Character.isDefined(c) || Character.isISOControl(c) || (c >= 0xE000 && c < 0xF900)) {
        return false;
      } else if (Character.isSurrogate(c)) {
        // Below the emoji lie ancient scripts, which is where tables of small numbers land.
        int whole = text.codePointAt(Character.isLowSurrogate(c) && index > 0 ? index - 1 : index);
        return whole >= 0x1F000 && Character.isDefined(whole);
      } else if (page == 0x20) {
        // Most of this page is also an ASCII letter beside a space.
        return c < 0x2020 || "•…‹›€".indexOf(c) >= 0;
      }
      return page <= 0x01
          || page == 0x1E
          || page == 0x30
          || page == 0xFF
          || isOnPage(text, index - 2, page)
          || isOnPage(text, index - 1, page)
          || isOnPage(text, index + 1, page)
          || isOnPage(text, index + 2, page);
    }

    private static boolean isOnPage(String text, int index, int page) {
      return index >= 0 && index < text.length() && text.charAt(index) >> 8 == page;
    }

    boolean isText() {
      if (ascii == 0 && total < LEAST_UNAIDED && (total < 3 || controlPages < total)) {
        return false;
      }
      // Two ASCII letters read as one ideograph, so 8-bit text with a NUL in it looks Chinese.
      boolean narrow = notAsciiPairs * 10 < total && lineEnds * 200 < total && ascii * 2 <= total;
      // Names and verse have rare ideographs, but never as many as chance gives.
      int excused = ascii > 0 || total > 64 ? Math.min(rare, (ascii + common) / 4) : 0;
      int accepted = ascii + common + excused;
      return !narrow && impossible <= total / 100 && accepted >= LEAST_SHARE * total;
    }

    double score() {
      return (2.0 * ascii + common - impossible) / Math.max(total, 1);
    }
  }
}
