package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.text.Normalizer;

/**
 * Normalises a stream to NFC, and copies unchanged whatever normalisation cannot affect.
 *
 * <p>A <em>stable</em> character is its own normal form, and never combines or is reordered with
 * the one before it. Text can be cut before any stable character, so the JDK's normaliser is needed
 * only for runs of unstable characters and the stable one before each.
 */
public final class NfcNormalizer implements Utf8Sink {
  /**
   * Reordering marks takes quadratic time, so a run of them is cut at this length. Real text has
   * far shorter runs.
   */
  private static final int MAX_RUN_BYTES = 4096;

  /** Unstable characters this near to each other share one call of the normaliser. */
  private static final int MAX_GAP_BYTES = 32;

  private static final int TABLE_SIZE = 0x20000;
  private static final byte STABLE = 1;
  private static final byte UNSTABLE = 2;

  private final Utf8Sink out;
  private byte[] stability = new byte[0];

  /**
   * The end of the previous write, held back because the next may start with marks that combine
   * with it.
   */
  private final byte[] pending = new byte[MAX_RUN_BYTES + 4];

  private int pendingLength;

  public NfcNormalizer(Utf8Sink out) {
    this.out = out;
  }

  @Override
  public void writeAscii(byte[] ascii, int from, int to) throws IOException {
    if (from < to) {
      flush();
      int last = ascii[to - 1] < ' ' ? to : to - 1;
      writeUnchanged(ascii, from, last);
      addPending(ascii, last, to);
    }
  }

  @Override
  public void write(byte[] utf8, int from, int to) throws IOException {
    int at = from;
    for (; at < to && !isStableAt(utf8, at); at += ByteScanner.length(utf8[at])) {
      if (pendingLength >= MAX_RUN_BYTES) {
        flush();
      }
      addPending(utf8, at, at + ByteScanner.length(utf8[at]));
    }
    if (at == to) {
      return;
    }
    flush();
    int last = startOfPendingTail(utf8, at, to);
    int done = at;
    for (int next = nextUnstable(utf8, at, last); next < last; ) {
      int start = next > done ? previous(utf8, next) : next;
      int end = unstableRangeEnd(utf8, next, last);
      writeUnchanged(utf8, done, start);
      normalise(utf8, start, end);
      done = end;
      next = nextUnstable(utf8, end, last);
    }
    writeUnchanged(utf8, done, last);
    addPending(utf8, last, to);
  }

  /** Writes what was held back. Later text will not combine with it. */
  public void flush() throws IOException {
    int length = pendingLength;
    pendingLength = 0;
    if (nextUnstable(pending, 0, length) < length) {
      normalise(pending, 0, length);
    } else {
      writeUnchanged(pending, 0, length);
    }
  }

  /** Discards what was held back, after reading a text has failed. */
  public void reset() {
    pendingLength = 0;
  }

  /**
   * Returns where the tail starts that must be held back. Nothing combines with a control
   * character, so a complete line is never held.
   */
  private int startOfPendingTail(byte[] utf8, int from, int to) {
    if (utf8[to - 1] >= 0 && utf8[to - 1] < ' ') {
      return to;
    }
    int at = previous(utf8, to);
    while (at > from && to - at < MAX_RUN_BYTES && !isStableAt(utf8, at)) {
      at = previous(utf8, at);
    }
    return at;
  }

  private int unstableRangeEnd(byte[] utf8, int from, int to) {
    int end = from;
    int run = 0;
    for (int at = from; at < to && at - end < MAX_GAP_BYTES && run < MAX_RUN_BYTES; ) {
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
    // Apart from marks, Hangul vowels and finals and two Kirat Rai vowels combine with the
    // character before.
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

  private void writeUnchanged(byte[] utf8, int from, int to) throws IOException {
    if (from < to) {
      out.write(utf8, from, to);
    }
  }

  private void addPending(byte[] utf8, int from, int to) {
    System.arraycopy(utf8, from, pending, pendingLength, to - from);
    pendingLength += to - from;
  }

  /** Writes a whole text that is held as UTF-8, and flushes. */
  public void writeAll(ByteSpool text) throws IOException {
    ByteBuffer piece = ByteBuffer.allocate((int) Math.min(text.size(), 1 << 14));
    for (long at = 0; at < text.size(); ) {
      int length = (int) Math.min(piece.capacity(), text.size() - at);
      text.read(at, piece.clear().limit(length));
      int whole = ByteScanner.validEnd(piece.array(), 0, length);
      write(piece.array(), 0, whole);
      at += whole;
    }
    flush();
  }
}
