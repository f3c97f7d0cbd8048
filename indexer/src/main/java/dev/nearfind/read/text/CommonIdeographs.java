package dev.nearfind.read.text;

import java.nio.charset.Charset;
import java.util.BitSet;

/**
 * The ideographs or Hangul syllables that are common in one language. Each national character set
 * has these in one range of codes, so the set is built by decoding that range.
 */
final class CommonIdeographs {
  static final CommonIdeographs SIMPLIFIED = new CommonIdeographs("GB2312", 0xB0A1, 0xD7F9);
  static final CommonIdeographs TRADITIONAL = new CommonIdeographs("Big5", 0xA440, 0xC67E);
  static final CommonIdeographs JAPANESE = new CommonIdeographs("EUC-JP", 0xB0A1, 0xCFD3);
  static final CommonIdeographs KOREAN = new CommonIdeographs("EUC-KR", 0xB0A1, 0xC8FE);

  private final BitSet members = new BitSet();

  private CommonIdeographs(String standard, int first, int last) {
    if (!Charset.isSupported(standard)) {
      return;
    }
    // A line feed after each code resynchronises the decoder when a code is unassigned.
    byte[] codes = new byte[3 * (last - first + 1)];
    for (int code = first, at = 0; code <= last; code++) {
      if ((code & 0xFF) >= 0x40) {
        codes[at++] = (byte) (code >> 8);
        codes[at++] = (byte) code;
        codes[at++] = '\n';
      }
    }
    String text = new String(codes, Charset.forName(standard));
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x4E00 && text.charAt(i) < 0xD800) {
        members.set(text.charAt(i));
      }
    }
  }

  boolean contains(char c) {
    return members.get(c);
  }

  static boolean isCommonInAnyLanguage(char c) {
    return SIMPLIFIED.contains(c)
        || TRADITIONAL.contains(c)
        || JAPANESE.contains(c)
        || KOREAN.contains(c);
  }
}
