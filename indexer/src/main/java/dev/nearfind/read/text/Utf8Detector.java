package dev.nearfind.read.text;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Tells UTF-8 with stray bytes from a legacy code page, by the runs of bytes that are not ASCII. It
 * also gathers those runs, so that a detector is not drowned in the ASCII between them.
 */
final class Utf8Detector {
  /** So many faults are strays, and so many faults one sure character of UTF-8 outweighs. */
  static final int FEW = 8;

  private static final int ENOUGH = 1 << 14;
  private static final int CONTEXT = 8;

  /**
   * Double-byte text is well-formed UTF-8 by chance for one character in seven, but not for long.
   */
  private static final int SURE_STRETCH = 4;

  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private long sure;
  private long faults;
  private long wordlikeRuns;
  private long controls;

  private Utf8Detector() {}

  /** Reads until there is enough to go by, however far that is. */
  static Utf8Detector of(InputStream in) throws IOException {
    Utf8Detector survey = new Utf8Detector();
    InputBuffer window = InputBuffer.stored(in, new byte[InputBuffer.SIZE], null);
    while (survey.sure + survey.faults < ENOUGH && (window.fill() || window.available() > 0)) {
      // No encoding uses a byte below '0' within a character.
      int cut = window.end();
      while (!window.ended() && cut > window.start() && (window.bytes()[cut - 1] & 0xFF) >= '0') {
        cut--;
      }
      cut = cut == window.start() ? window.end() : cut;
      survey.add(window.bytes(), window.start(), cut);
      window.advanceTo(cut);
    }
    return survey;
  }

  /** Returns whether what the window holds is ASCII, or UTF-8 that is hardly so by chance. */
  static boolean isSurelyUtf8(InputBuffer window) {
    byte[] bytes = window.bytes();
    int valid = ByteScanner.validEnd(bytes, window.start(), window.end());
    if (valid < window.end()
        && (window.ended()
            || valid + ByteScanner.prefixLength(bytes, valid, window.end()) < window.end())) {
      return false;
    }
    Utf8Detector survey = new Utf8Detector();
    survey.add(bytes, window.start(), valid);
    return survey.sure > 0 || survey.sample.size() == 0;
  }

  boolean isUtf8() {
    boolean binaryJunk = controls > FEW && controls * 10 > faults;
    return sure * FEW >= faults || wordlikeRuns == 0 || binaryJunk;
  }

  byte[] sample() {
    return sample.toByteArray();
  }

  private void add(byte[] bytes, int from, int to) {
    int sampled = from;
    for (int start = ByteScanner.asciiEnd(bytes, from, to); start < to; ) {
      int end = start;
      while (end < to && bytes[end] < 0) {
        end++;
      }
      addRun(bytes, start, end, start > from && bytes[start - 1] >= 'A');
      int next = ByteScanner.asciiEnd(bytes, end, to);
      int first = Math.max(sampled, start - CONTEXT);
      sampled = Math.min(next, end + CONTEXT);
      if (sample.size() < ENOUGH) {
        sample.write(bytes, first, sampled - first);
      }
      controls += end < to && WideEncodingDetector.isControl(bytes[end]) ? 1 : 0;
      start = next;
    }
  }

  private void addRun(byte[] bytes, int start, int end, boolean afterLetter) {
    for (int at = start; at < end; ) {
      int valid = ByteScanner.validEnd(bytes, at, end);
      int characters = 0;
      for (int i = at; i < valid; i++) {
        characters += Utf8.continues(bytes[i]) ? 0 : 1;
      }
      boolean whole = at == start && valid == end;
      if (((whole || characters >= SURE_STRETCH) && isLikely(bytes, at, valid, afterLetter))
          || (afterLetter && at == start && characters > 0 && bytes[at] == (byte) 0xC3)) {
        sure += characters;
      }
      if (valid == end) {
        if (whole) {
          return;
        }
        break;
      }
      faults++;
      at = valid + Math.max(1, ByteScanner.prefixLength(bytes, valid, end));
    }
    wordlikeRuns += isJunk(bytes, start, end) ? 0 : 1;
  }

  /** Returns whether well-formed bytes are of one script, or characters that may stand alone. */
  private static boolean isLikely(byte[] bytes, int from, int to, boolean afterLetter) {
    int script = -1;
    int letters = 0;
    for (int at = from; at < to; at += ByteScanner.length(bytes[at])) {
      int c = ByteScanner.codePointAt(bytes, at);
      boolean latin = c < 0x100 || (afterLetter && (c < 0x180 || c >> 4 == 0x30 || c >> 8 == 0x1E));
      if (!latin && (c < 0x2010 || c >= 0x2800) && c >> 12 != 0x1F) {
        int block = c >= 0x3000 && c < 0x10000 ? 0x3000 : c >> 7;
        if (letters++ > 0 && block != script) {
          return false;
        }
        script = block;
      }
    }
    return letters != 1;
  }

  /** Returns whether a run is a character cut short, or bytes that no code page makes a word of. */
  private static boolean isJunk(byte[] bytes, int start, int end) {
    for (int at = start + 1; at < end; at++) {
      if (bytes[at] >= (byte) 0xA0 && bytes[at] < (byte) 0xFD) {
        return false;
      }
    }
    return switch (bytes[start] & 0xFF) {
      case 0xFF -> true;
      case 0x80, 0xFE -> end - start > 1;
      case 0xE2, 0xF0 ->
          end - start > 1 && ByteScanner.prefixLength(bytes, start, end) == end - start;
      default -> false;
    };
  }
}
