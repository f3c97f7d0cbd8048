package dev.nearfind.read.text;

import dev.nearfind.text.BulkScan;
import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;

/** Scans bytes that may not be UTF-8, eight at a time where they are ASCII. */
public final class ByteScanner {
  private ByteScanner() {}

  /** Returns the index of the first {@code ascii}, or {@code to}. */
  public static int indexOf(byte[] bytes, int from, int to, char ascii) {
    int at = from;
    for (; at <= to - 8; at += 8) {
      long found = Swar.zeroBytes(Swar.get(bytes, at) ^ (Swar.ONES * ascii));
      if (found != 0) {
        return at + Swar.firstMarked(found);
      }
    }
    while (at < to && bytes[at] != ascii) {
      at++;
    }
    return at;
  }

  /** Returns whether there is a NUL or an ESC. Text with neither cannot be binary or ISO-2022. */
  static boolean holdsNulOrEscape(byte[] bytes, int from, int to) {
    long found = 0;
    int at = BulkScan.BEST.skipAllBut(bytes, from, to, (byte) 0, (byte) 0x1B);
    for (; at <= to - 8; at += 8) {
      long word = Swar.get(bytes, at);
      found |= ((word - Swar.ONES) | ((word ^ (Swar.ONES * 0x1B)) - Swar.ONES)) & ~word;
    }
    for (; at < to; at++) {
      found |= bytes[at] == 0 || bytes[at] == 0x1B ? Swar.HIGHS : 0;
    }
    return (found & Swar.HIGHS) != 0;
  }

  /** Returns the end of the leading bytes that need no conversion: ASCII other than CR. */
  static int plainEnd(byte[] bytes, int from, int to) {
    int at = BulkScan.BEST.skipAscii(bytes, from, to, (byte) '\r');
    while (at <= to - 16
        && ((notPlain(Swar.get(bytes, at)) | notPlain(Swar.get(bytes, at + 8))) & Swar.HIGHS)
            == 0) {
      at += 16;
    }
    while (at < to && bytes[at] >= 0 && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  private static long notPlain(long word) {
    return word | ((word ^ (Swar.ONES * '\r')) - Swar.ONES);
  }

  /** Returns the index of the first byte that is not ASCII, or {@code to}. */
  static int asciiEnd(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - 8; at += 8) {
      long found = Swar.get(bytes, at) & Swar.HIGHS;
      if (found != 0) {
        return at + Swar.firstMarked(found);
      }
    }
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /** Returns the end of the whole, well-formed characters that start at {@code from}. */
  public static int validEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      int lead = bytes[at];
      if (lead >= 0) {
        at = asciiEnd(bytes, at + 1, to);
      } else if (lead >= (byte) 0xC2
          && lead < (byte) 0xE0
          && at + 1 < to
          && Utf8.continues(bytes[at + 1])) {
        at += 2;
      } else if (lead > (byte) 0xE0
          && lead < (byte) 0xED
          && at + 2 < to
          && Utf8.continues(bytes[at + 1])
          && Utf8.continues(bytes[at + 2])) {
        at += 3;
      } else if (prefixLength(bytes, at, to) == length(bytes[at])) {
        at += length(bytes[at]);
      } else {
        break;
      }
    }
    return at;
  }

  /**
   * Returns how many bytes from {@code at}, which is not ASCII, form a valid prefix of one UTF-8
   * character.
   */
  static int prefixLength(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0xC2 || lead > 0xF4) {
      return 0;
    }
    // The range of the second byte rules out overlong forms, surrogates and what is past Unicode.
    int minSecond = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int maxSecond = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (at + 1 == to || (bytes[at + 1] & 0xFF) < minSecond || (bytes[at + 1] & 0xFF) > maxSecond) {
      return 1;
    }
    int count = 2;
    while (count < length(bytes[at]) && at + count < to && Utf8.continues(bytes[at + count])) {
      count++;
    }
    return count;
  }

  static int length(byte lead) {
    return lead >= 0 ? 1 : lead < (byte) 0xE0 ? 2 : lead < (byte) 0xF0 ? 3 : 4;
  }

  static int codePointAt(byte[] utf8, int at) {
    int lead = utf8[at];
    if (lead >= 0) {
      return lead;
    }
    int two = (lead & 0x1F) << 6 | (utf8[at + 1] & 0x3F);
    if (lead < (byte) 0xE0) {
      return two;
    }
    int three = (two << 6 | (utf8[at + 2] & 0x3F)) & 0xFFFF;
    return lead < (byte) 0xF0 ? three : three << 6 | (utf8[at + 3] & 0x3F);
  }
}
