package dev.nearfind.text.word;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.Arrays;

/**
 * Finds where the {@linkplain Tokens tokens} of a text start and end. It classifies 64 bytes at a
 * time into bit masks, so that ASCII text costs no branch for each word.
 */
final class TokenEdges {
  private final byte[] scratch = new byte[LooseCharacters.MAX_BYTES];

  int[] starts = new int[0];
  int[] ends = new int[0];

  /** Whether the latest text had only ASCII. */
  boolean isAscii;

  // The masks of the current 64 bytes: those within a token, and the first of each token.
  private long kept;
  private long firsts;

  /** The kind of the last character before the current bytes, ignoring the accents on it. */
  private CharacterKind before = CharacterKind.DROPPED;

  /** Fills {@link #starts} and {@link #ends}, and returns the number of tokens. */
  int find(byte[] text, int from, int to) {
    int startCount = 0;
    int endCount = 0;
    long open = 0;
    before = CharacterKind.DROPPED;
    isAscii = true;
    for (int at = from, next; at < to; at = next) {
      if (starts.length < startCount + 2 * Long.SIZE) {
        starts = Arrays.copyOf(starts, 2 * startCount + 4 * Long.SIZE);
        ends = Arrays.copyOf(ends, starts.length);
      }
      next = at + Long.SIZE;
      if (next > to || !classifyAscii(text, at)) {
        next = classify(text, at, next >= to ? to : Utf8.floor(text, next, at + 1));
      }
      long inside = -1L >>> (Long.SIZE - (next - at));
      long afterLasts = (kept << 1 | open) & (firsts | ~kept) & inside;
      startCount = Swar.listBits(firsts, at, 1, starts, startCount);
      endCount = Swar.listBits(afterLasts, at, 1, ends, endCount);
      open = kept >>> (next - at - 1) & 1;
    }
    if (open != 0) {
      ends[endCount] = to;
    }
    return startCount;
  }

  /** Classifies 64 bytes if they are all ASCII, and returns whether they were. */
  private boolean classifyAscii(byte[] text, int at) {
    long letters = 0;
    long small = 0;
    long digits = 0;
    long all = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long word = Swar.get(text, at + i);
      long folded = word | 0x20 * Swar.ONES;
      long isLetter = (folded + Swar.atLeast('a')) & ~(folded + Swar.atLeast('z' + 1));
      letters |= Swar.topBits(isLetter) << i;
      small |= Swar.topBits(isLetter & word << 2) << i;
      digits |= Swar.topBits((word + Swar.atLeast('0')) & ~(word + Swar.atLeast('9' + 1))) << i;
      all |= word;
    }
    if ((all & Swar.HIGHS) != 0) {
      return false;
    }
    kept = letters | digits;
    firsts =
        (letters & ~(letters << 1 | (before.isLetter() ? 1 : 0)))
            | (letters & ~small & (small << 1 | (before == CharacterKind.SMALL ? 1 : 0)))
            | (digits & ~(digits << 1 | (before == CharacterKind.DIGIT ? 1 : 0)));
    before = ASCII_KINDS[text[at + Long.SIZE - 1]];
    return true;
  }

  /** Classifies up to 64 bytes of any characters, and returns where they end. */
  private int classify(byte[] text, int from, int to) {
    kept = 0;
    firsts = 0;
    for (int at = from, next; at < to; at = next) {
      next = Utf8.next(text, at, to);
      int c = Utf8.character(text, at, next);
      isAscii &= text[at] >= 0;
      if (!LooseCharacters.isDroppedMark(c)) {
        CharacterKind kind = kindOf(c);
        firsts |= kind.startsTokenAfter(before) ? 1L << (at - from) : 0;
        before = kind;
      }
      if (before != CharacterKind.DROPPED) {
        kept |= ((1L << (next - at)) - 1) << (at - from);
      }
    }
    return to;
  }

  CharacterKind kindOf(int c) {
    return c < ASCII_KINDS.length ? ASCII_KINDS[c] : CharacterKind.of(c, scratch);
  }

  private static final CharacterKind[] ASCII_KINDS = new CharacterKind[0x80];

  static {
    for (int c = 0; c < ASCII_KINDS.length; c++) {
      ASCII_KINDS[c] =
          c >= 'a' && c <= 'z'
              ? CharacterKind.SMALL
              : c >= 'A' && c <= 'Z'
                  ? CharacterKind.CAPITAL
                  : c >= '0' && c <= '9' ? CharacterKind.DIGIT : CharacterKind.DROPPED;
    }
  }
}
