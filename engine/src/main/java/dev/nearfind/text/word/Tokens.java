package dev.nearfind.text.word;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.Arrays;

/**
 * A reusable buffer that holds the tokens of some text, with their loose forms. A <em>token</em> is
 * a run of letters, a run of digits, or one character of a script that needs no spaces. A capital
 * after a small letter starts a new one, so {@code McCoy42} has three.
 *
 * <p>The words of a text are its tokens of letters and its {@link Compounds}. Both are part of
 * index format 3. It belongs to one thread.
 */
public final class Tokens {
  /** A longer word is neither stored nor compared. */
  public static final int MAX_WORD_LETTERS = 32;

  /** The bytes after the last loose form, so that two longs can be read at any offset. */
  private static final int PADDING = 2 * Long.BYTES;

  // The classes of a token. A word is small if its first letter is.
  private static final byte SMALL_WORD = 0;
  private static final byte OTHER_WORD = 1;
  private static final byte NUMBER = 2;
  private static final byte UNSPACED = 3;

  /** Differs from run to run, so that nobody can write a word that hides another by its hash. */
  private static final long SEED = System.nanoTime() * Swar.MIXER;

  private final TokenEdges edges = new TokenEdges();
  private byte[] text = new byte[0];
  private byte[] loose = new byte[0];
  private int[] looseStarts = new int[1];
  private byte[] classes = new byte[0];
  private int size;

  /** Splits a range of UTF-8, which must stay as it is while the tokens are used. */
  public void split(byte[] text, int from, int to) {
    this.text = text;
    size = edges.find(text, from, to);
    if (classes.length <= size) {
      classes = new byte[edges.starts.length + 1];
      looseStarts = new int[classes.length];
    }
    reserve(to - from);
    int length = 0;
    for (int token = 0; token < size; token++) {
      int start = edges.starts[token];
      int end = edges.ends[token];
      looseStarts[token] = length;
      boolean isAscii = edges.isAscii || Utf8.isAscii(text, start, end);
      if (isAscii && end + Long.BYTES <= text.length) {
        copyAscii(token, start, end, length);
        length += end - start;
      } else {
        length = reduce(token, length, to);
      }
    }
    looseStarts[size] = length;
  }

  private void reserve(int bytes) {
    if (loose.length < bytes + LooseCharacters.MAX_BYTES + PADDING) {
      loose = Arrays.copyOf(loose, bytes + bytes / 2 + LooseCharacters.MAX_BYTES + PADDING);
    }
  }

  /** Setting bit 5 makes an ASCII letter small, and leaves a digit as it is. */
  private void copyAscii(int token, int start, int end, int length) {
    long first = Swar.get(text, start);
    Swar.set(loose, length, first | 0x20 * Swar.ONES);
    for (int i = Long.BYTES; start + i < end; i += Long.BYTES) {
      Swar.set(loose, length + i, Swar.get(text, start + i) | 0x20 * Swar.ONES);
    }
    // Bit 6 is clear in a digit, and bit 5 in a capital.
    classes[token] = (byte) (~first >> 5 & 3);
  }

  private int reduce(int token, int from, int limit) {
    int length = from;
    for (int at = start(token), next; at < end(token); at = next) {
      next = Utf8.next(text, at, limit);
      reserve(length + limit - at);
      length = LooseCharacters.put(Utf8.character(text, at, next), loose, length);
    }
    classes[token] =
        switch (edges.kindOf(characterAt(start(token), limit))) {
          case SMALL -> SMALL_WORD;
          case DIGIT -> NUMBER;
          case UNSPACED -> UNSPACED;
          default -> OTHER_WORD;
        };
    return length;
  }

  /** Returns the character that starts at an offset of the text. */
  public int characterAt(int at, int limit) {
    return Utf8.character(text, at, Utf8.next(text, at, limit));
  }

  public int size() {
    return size;
  }

  public byte[] text() {
    return text;
  }

  /** Returns the offset of a token in the text. */
  public int start(int token) {
    return edges.starts[token];
  }

  public int end(int token) {
    return edges.ends[token];
  }

  /** Returns the first token that starts at an offset of the text or later, or the size. */
  public int firstFrom(int offset) {
    int found = Arrays.binarySearch(edges.starts, 0, size, offset);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the loose forms of all tokens, one after another. */
  public byte[] loose() {
    return loose;
  }

  /** Returns the offset of a token's loose form; for the token after the last, their end. */
  public int looseStart(int token) {
    return looseStarts[token];
  }

  /** Returns the number of loose characters from one token up to another. */
  public int letters(int first, int end) {
    return Utf8.countCharacters(loose, looseStarts[first], looseStarts[end]);
  }

  /** Returns whether a token is a run of letters. */
  public boolean isWord(int token) {
    return classes[token] <= OTHER_WORD;
  }

  /** Returns whether a token starts with a small letter. */
  public boolean isSmall(int token) {
    return classes[token] == SMALL_WORD;
  }

  public boolean endsWithCapital(int token) {
    int last = Utf8.previous(text, end(token), start(token));
    return edges.kindOf(characterAt(last, end(token))) == CharacterKind.CAPITAL;
  }

  public boolean isNumber(int token) {
    return classes[token] == NUMBER;
  }

  public boolean isUnspaced(int token) {
    return classes[token] == UNSPACED;
  }

  /** Returns whether a gap that no match may cross comes before a token, which is not the first. */
  public boolean followsLongGap(int token) {
    int from = end(token - 1);
    return start(token) - from > LooseCharacters.LONGEST_GAP
        && Utf8.countCharacters(text, from, start(token)) > LooseCharacters.LONGEST_GAP;
  }

  /** Returns whether a loose form has more letters than a word may have. */
  public static boolean isTooLong(byte[] loose, int from, int to) {
    return to - from > MAX_WORD_LETTERS && Utf8.countCharacters(loose, from, to) > MAX_WORD_LETTERS;
  }

  /** Returns a hash of 64 bits for a word, which tells a small word from one that is not. */
  public static long hash(byte[] loose, int from, int to, boolean small) {
    long hash = small ? SEED : ~SEED;
    int at = from;
    for (; to - at > Long.BYTES; at += Long.BYTES) {
      hash = (hash ^ Swar.get(loose, at)) * Swar.MIXER;
      hash ^= hash >>> 29;
    }
    hash = (hash ^ (Swar.get(loose, at) & Swar.firstBytes(to - at))) * Swar.MIXER;
    return hash ^ hash >>> 32;
  }
}
