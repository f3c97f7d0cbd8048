package dev.nearfind.text.unicode;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;

/** Reduces text one character at a time, by table look-ups. */
final class ScalarLooseReducer implements LooseReducer {
  @Override
  public int reduce(byte[] text, int from, int to, byte[] out, int at) {
    byte[] ascii = LooseCharacters.ASCII;
    int end = at;
    for (int i = from; i < to; i++) {
      int b = text[i];
      if (b < 0) {
        return reduceMixed(text, i, to, out, end);
      }
      // The byte is always written, and kept only if it is not 0: a branch would mispredict.
      byte reduced = ascii[b];
      out[end] = reduced;
      end += (reduced + 0xFF) >> 8;
    }
    return end;
  }

  /** Reduces text that is not all ASCII. */
  private static int reduceMixed(byte[] text, int from, int to, byte[] out, int at) {
    int[] table = LooseTable.PACKED;
    int end = at;
    for (int i = from; i < to; ) {
      int lead = text[i];
      int next;
      int packed;
      if (lead >= 0) {
        next = i + 1;
        packed = table[lead];
      } else if (lead < (byte) 0xE0 && i + 2 <= to) {
        next = i + 2;
        packed = table[(lead & 0x1F) << 6 | (text[i + 1] & 0x3F)];
      } else if (lead < (byte) 0xF0 && i + 3 <= to) {
        next = i + 3;
        packed = table[(lead & 0x0F) << 12 | (text[i + 1] & 0x3F) << 6 | (text[i + 2] & 0x3F)];
      } else {
        next = Utf8.next(text, i, to);
        packed = LooseTable.TOO_LONG;
      }
      if (packed == LooseTable.TOO_LONG) {
        end = LooseTable.put(Utf8.character(text, i, next), out, end);
      } else {
        Swar.setInt(out, end, packed);
        end += packed >>> 24;
      }
      i = next;
    }
    return end;
  }
}
