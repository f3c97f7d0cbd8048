package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.nearfind.read.io.InputBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Recognises UTF-16 and UTF-32 without a byte-order mark, which charset detectors do not.
 *
 * <p>Counting NULs would miss Russian and Chinese, and take many binary files for text. So the
 * first bytes are decoded in each byte order, and a decoding is accepted if nearly all its
 * characters are in common use.
 */
final class WideEncodingDetector {
  private static final double MIN_PLAUSIBLE_SHARE = 0.9;

  /**
   * A text with no ASCII needs this many characters, because fewer may be common ones by chance.
   */
  private static final int MIN_CHARACTERS_WITHOUT_ASCII = 8;

  private WideEncodingDetector() {}

  static boolean isWide(Charset encoding) {
    return encoding.name().contains("UTF-16") || encoding.name().contains("UTF-32");
  }

  /** Chooses the byte order from the data if the encoding's name does not give one. */
  static Charset withByteOrder(Charset wide, InputBuffer head) {
    if (!wide.name().equals("UTF-16") && !wide.name().equals("UTF-32")) {
      return wide;
    }
    Charset little = Charset.forName(wide.name() + "LE");
    Charset big = Charset.forName(wide.name() + "BE");
    return CharacterCounts.of(head, big).score() > CharacterCounts.of(head, little).score()
        ? big
        : little;
  }

  /**
   * Returns whether the first bytes include a control code. In UTF-16, that is the high byte of
   * Cyrillic and similar alphabets, whose text may have no NUL.
   */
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
      CharacterCounts counts = CharacterCounts.of(head, wide);
      boolean whole = length >= 32 || length % (wide.name().startsWith("UTF-32") ? 4 : 2) == 0;
      if (whole && counts.isText() && counts.score() > bestScore) {
        best = wide;
        bestScore = counts.score();
      }
    }
    return best;
  }

  /** Counts the kinds of character in one decoding of the first bytes. */
  private static final class CharacterCounts {
    private int total;
    private int ascii;
    private int lineEnds;
    private int common;
    private int impossible;
    private int rare;
    private int notAsciiPairs;
    private int controlHighBytes;

    static CharacterCounts of(InputBuffer head, Charset wide) {
      int length = Math.min(head.available(), EncodingSignature.SAMPLE_BYTES) & ~1;
      String text = new String(head.bytes(), head.start(), length, wide);
      CharacterCounts counts = new CharacterCounts();
      // The last character may have been cut in two.
      int end = text.length() - (text.endsWith("\uFFFD") ? 1 : 0);
      for (int i = 0; i < end && counts.impossible <= end / 100; i++) {
        counts.add(text, i);
      }
      return counts;
    }

    private void add(String text, int index) {
      char c = text.charAt(index);
      total++;
      notAsciiPairs += isAsciiText(c >> 8) && isAsciiText(c & 0xFF) ? 0 : 1;
      controlHighBytes += isControl(c >> 8) && c > 0xFF ? 1 : 0;
      if (isControl(c) || c >= 0xFFFD) {
        impossible++;
      } else if (c < 0x7F) {
        ascii++;
        lineEnds += c == '\n' || c == '\r' ? 1 : 0;
      } else if (c >= 0x3400 && c < 0xD800) {

        if (CommonIdeographs.isCommonInAnyLanguage(c)) {
          common++;
        } else if (c >= 0x4E00 && c < 0xA000) {
          rare++;
        }
      } else if (isPlausible(text, index)) {
        common++;
      }
    }

    private static boolean isAsciiText(int b) {
      return b == 0 || (b < 0x7F && !isControl(b));
    }

    /**
     * Latin letters and punctuation are plausible anywhere, and other letters only near one of the
     * same block.
     */
    private static boolean isPlausible(String text, int index) {
      char c = text.charAt(index);
      int page = c >> 8;
      if (!Character.isDefined(c) || Character.isISOControl(c) || (c >= 0xE000 && c < 0xF900)) {
        return false;
      } else if (Character.isSurrogate(c)) {
        // Below the emoji are ancient scripts, which is what binary tables of small numbers decode
        // to.
        int whole = text.codePointAt(Character.isLowSurrogate(c) && index > 0 ? index - 1 : index);
        return whole >= 0x1F000 && Character.isDefined(whole);
      } else if (page == 0x20) {
        // Most of this block has the same bytes as an ASCII letter next to a space.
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
      if (ascii == 0
          && total < MIN_CHARACTERS_WITHOUT_ASCII
          && (total < 3 || controlHighBytes < total)) {
        return false;
      }
      // Two ASCII letters read as one ideograph, so 8-bit text with a NUL in it looks Chinese.
      boolean looksEightBit =
          notAsciiPairs * 10 < total && lineEnds * 200 < total && ascii * 2 <= total;
      // Names and poetry use some rare ideographs, but far fewer than random bytes decode to.
      int toleratedRare = ascii > 0 || total > 64 ? Math.min(rare, (ascii + common) / 4) : 0;
      int accepted = ascii + common + toleratedRare;
      return !looksEightBit && impossible <= total / 100 && accepted >= MIN_PLAUSIBLE_SHARE * total;
    }

    double score() {
      return (2.0 * ascii + common - impossible) / Math.max(total, 1);
    }
  }
}
