package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.text.Normalizer;

/**
 * Normalises a stream to NFC, and passes on untouched whatever cannot change.
 *
 * <p>A <em>stable</em> character is its own normal form and never joins or swaps with the one
 * before it. Text may be cut before any such character, so only a stable character with the
 * unstable ones that follow it goes through the JDK's normaliser.
 */
public final class NfcNormalizer implements Utf8Sink {
  /** Sorting marks is quadratic, so a run of them is cut here. No language comes near. */
  private static final int MAX_RUN = 4096;

  /** Unstable characters this near to each other share one call of the normaliser. */
  private static final int GAP = 32;

  private static final int TABLE_SIZE = 0x20000;
  private static final byte STABLE = 1;
  private static final byte UNSTABLE = 2;

  private final Utf8Sink out;
  private byte[] stability = new byte[0];

  /** The end of the last piece, which marks at the start of the next may yet change. */
  private final byte[] held = new byte[MAX_RUN + 4];

  private int heldLength;

  public NfcNormalizer(Utf8Sink out) {
    this.out = out;
  }

  @Override
  public void writeAscii(byte[] ascii, int from, int to) throws IOException {
    if (from < to) {
      flush();
      int last = ascii[to - 1] < ' ' ? to : to - 1;
      pass(ascii, from, last);
      hold(ascii, last, to);
    }
  }

  @Override
  public void write(byte[] utf8, int from, int to) throws IOException {
    int at = from;
    for (; at < to && !isStableAt(utf8, at); at += ByteScanner.length(utf8[at])) {
      if (heldLength >= MAX_RUN) {
        flush();
      }
      hold(utf8, at, at + ByteScanner.length(utf8[at]));
    }
    if (at == to) {
      return;
    }
    flush();
    int last = holdFrom(utf8, at, to);
    int done = at;
    for (int next = nextUnstable(utf8, at, last); next < last; ) {
      int start = next > done ? previous(utf8, next) : next;
      int end = stretchEnd(utf8, next, last);
      pass(utf8, done, start);
      normalise(utf8, start, end);
      done = end;
      next = nextUnstable(utf8, end, last);
    }
    pass(utf8, done, last);
    hold(utf8, last, to);
  }

  /** Ends the text, or a part of it that nothing after it may join. */
  public void flush() throws IOException {
    int length = heldLength;
    heldLength = 0;
    if (nextUnstable(held, 0, length) < length) {
      normalise(held, 0, length);
    } else {
      pass(held, 0, length);
    }
  }

  /** Forgets what is held back, after a text that was given up. */
  public void reset() {
    heldLength = 0;
  }

  /** Nothing joins a control character, so a line that has ended never waits for the next. */
  private int holdFrom(byte[] utf8, int from, int to) {
    if (utf8[to - 1] >= 0 && utf8[to - 1] < ' ') {
      return to;
    }
    int at = previous(utf8, to);
    while (at > from && to - at < MAX_RUN && !isStableAt(utf8, at)) {
      at = previous(utf8, at);
    }
    return at;
  }

  private int stretchEnd(byte[] utf8, int from, int to) {
    int end = from;
    int run = 0;
    for (int at = from; at < to && at - end < GAP && run < MAX_RUN; ) {
      boolean stable = isStableAt(utf8, at);
      int length = ByteScanner.length(utf8[at]);
      at += length;
      run = stable ? 0 : run + length;
      end = stable ? end : at;
    }
    return end;
  }

  private int nextUnstable(byte[] utf8, int from, int to) {
    int at = from;
    while (at < to) {
      byte lead = utf8[at];
      if (lead >= 0) {
        at = ByteScanner.asciiEnd(utf8, at + 1, to);
      } else if (lead < (byte) 0xCC || lead == (byte) 0xD0 || lead == (byte) 0xD1) {
        at += 2; // Latin and Russian letters
      } else if (lead >= (byte) 0xE4 && lead <= (byte) 0xE9) {
        at += 3; // ideographs
      } else if (isStableAt(utf8, at)) {
        at += ByteScanner.length(lead);
      } else {
        break;
      }
    }
    return at;
  }

  private boolean isStableAt(byte[] utf8, int at) {
    int c = ByteScanner.codePointAt(utf8, at);
    if (c < 0x300 || (c >= 0x2002 && c < 0x20D0)) {
      return true;
    } else if (c >= TABLE_SIZE) {
      return c < 0x2F800 || c > 0x2FA1F; // the compatibility ideographs
    }
    if (stability.length == 0) {
      stability = new byte[TABLE_SIZE];
    }
    if (stability[c] == 0) {
      stability[c] = isStable(c) ? STABLE : UNSTABLE;
    }
    return stability[c] == STABLE;
  }

  private static boolean isStable(int c) {
    int type = Character.getType(c);
    // Besides marks, the vowels and finals of Hangul and two vowels of Kirat Rai join backwards.
    return type != Character.NON_SPACING_MARK
        && type != Character.COMBINING_SPACING_MARK
        && (c < 0x1160 || c > 0x11FF)
        && c != 0x16D67
        && c != 0x16D68
        && Normalizer.isNormalized(Character.toString(c), Normalizer.Form.NFC);
  }

  private static int previous(byte[] utf8, int at) {
    int start = at - 1;
    while (Utf8.continues(utf8[start])) {
      start--;
    }
    return start;
  }

  private void normalise(byte[] utf8, int from, int to) throws IOException {
    String text = new String(utf8, from, to - from, UTF_8);
    byte[] normal = Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8);
    out.write(normal, 0, normal.length);
  }

  private void pass(byte[] utf8, int from, int to) throws IOException {
    if (from < to) {
      out.write(utf8, from, to);
    }
  }

  private void hold(byte[] utf8, int from, int to) {
    System.arraycopy(utf8, from, held, heldLength, to - from);
    heldLength += to - from;
  }
}
