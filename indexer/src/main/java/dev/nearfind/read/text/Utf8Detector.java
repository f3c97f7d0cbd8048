package dev.nearfind.read.text;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Tells UTF-8 with a few invalid bytes from a legacy code page, by examining the runs of non-ASCII
 * bytes. It also collects those runs as a sample for {@link CodePageDetector}, in which long
 * stretches of ASCII would hide them.
 */
final class Utf8Detector {
  /**
   * Text still counts as UTF-8 with this many invalid sequences for each character that is surely
   * UTF-8. A file with more than this many in all gets a warning.
   */
  static final int TOLERATED_INVALID_SEQUENCES = 8;

  private static final int SAMPLE_SIZE = 1 << 14;
  private static final int CONTEXT_BYTES = 8;

  /**
   * One double-byte character in seven is valid UTF-8 by chance, but this many in a row rarely are.
   */
  private static final int MIN_CONVINCING_CHARACTERS = 4;

  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private long convincingCharacters;
  private long invalidSequences;
  private long wordlikeRuns;
  private long runsBeforeControls;

  private Utf8Detector() {}

  /**
   * Reads until it has seen {@link #SAMPLE_SIZE} characters and invalid sequences, or to the end.
   */
  static Utf8Detector of(InputStream in) throws IOException {
    Utf8Detector detector = new Utf8Detector();
    InputBuffer input = InputBuffer.stored(in, new byte[InputBuffer.SIZE], null);
    while (detector.convincingCharacters + detector.invalidSequences < SAMPLE_SIZE
        && (input.fill() || input.available() > 0)) {
      // Cuts after a byte below '0', which is never part of a multi-byte character in these
      // encodings.
      int cut = input.end();
      while (!input.ended() && cut > input.start() && (input.bytes()[cut - 1] & 0xFF) >= '0') {
        cut--;
      }
      cut = cut == input.start() ? input.end() : cut;
      detector.add(input.bytes(), input.start(), cut);
      input.advanceTo(cut);
    }
    return detector;
  }

  /**
   * Returns whether the buffered bytes are ASCII, or are valid UTF-8 in a way that is unlikely to
   * be chance.
   */
  static boolean isSurelyUtf8(InputBuffer input) {
    byte[] bytes = input.bytes();
    int valid = ByteScanner.validEnd(bytes, input.start(), input.end());
    if (valid < input.end()
        && (input.ended()
            || valid + ByteScanner.prefixLength(bytes, valid, input.end()) < input.end())) {
      return false;
    }
    Utf8Detector detector = new Utf8Detector();
    detector.add(bytes, input.start(), valid);
    return detector.convincingCharacters > 0 || detector.sample.size() == 0;
  }

  boolean isUtf8() {
    boolean looksBinary =
        runsBeforeControls > TOLERATED_INVALID_SEQUENCES
            && runsBeforeControls * 10 > invalidSequences;
    return convincingCharacters * TOLERATED_INVALID_SEQUENCES >= invalidSequences
        || wordlikeRuns == 0
        || looksBinary;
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
      int first = Math.max(sampled, start - CONTEXT_BYTES);
      sampled = Math.min(next, end + CONTEXT_BYTES);
      if (sample.size() < SAMPLE_SIZE) {
        sample.write(bytes, first, sampled - first);
      }
      runsBeforeControls += end < to && WideEncodingDetector.isControl(bytes[end]) ? 1 : 0;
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
      if (((whole || characters >= MIN_CONVINCING_CHARACTERS)
              && isPlausibleText(bytes, at, valid, afterLetter))
          || (afterLetter && at == start && characters > 0 && bytes[at] == (byte) 0xC3)) {
        convincingCharacters += characters;
      }
      if (valid == end) {
        if (whole) {
          return;
        }
        break;
      }
      invalidSequences++;
      at = valid + Math.max(1, ByteScanner.prefixLength(bytes, valid, end));
    }
    wordlikeRuns += isNoise(bytes, start, end) ? 0 : 1;
  }

  /**
   * Returns whether valid UTF-8 looks like real text: several letters of one script, or only Latin
   * letters and symbols.
   */
  private static boolean isPlausibleText(byte[] bytes, int from, int to, boolean afterLetter) {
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

  /**
   * Returns whether a run is a truncated UTF-8 character, or bytes that form no word in any code
   * page.
   */
  private static boolean isNoise(byte[] bytes, int start, int end) {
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
