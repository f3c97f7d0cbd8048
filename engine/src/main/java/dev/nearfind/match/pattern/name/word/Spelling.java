package dev.nearfind.match.pattern.name.word;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Tokens;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A reusable buffer that holds the forms of one word that are compared. Each has one byte for a
 * letter.
 */
public final class Spelling {
  /** The {@link #script} of a word in Latin letters. */
  private static final int LATIN = 0;

  /** For each letter of a key, the consonant that stands for all that sound like it, or 0. */
  private static final byte[] SOUNDS = new byte[0x100];

  static {
    for (int letter = 0; letter < SOUNDS.length; letter++) {
      int similar = "ptvgh".indexOf(letter);
      SOUNDS[letter] =
          (byte) (Respelling.isVowel(letter) ? 0 : similar < 0 ? letter : "bdfkk".charAt(similar));
    }
  }

  private final int[] codePoints = new int[Tokens.MAX_WORD_LETTERS];

  /** The word as it is written, in its loose form. */
  final byte[] plain = new byte[Tokens.MAX_WORD_LETTERS + Long.BYTES];

  int plainLength;

  /** The word in Latin letters, if it is Cyrillic or Greek, and else as it is. */
  final byte[] latin = new byte[Tokens.MAX_WORD_LETTERS * Romanisation.MAX_LETTERS];

  int latinLength;

  /** The word as {@link Respelling} leaves it. */
  final byte[] key = new byte[2 * latin.length];

  int keyLength;

  /** A number that is the same for words in the same script. */
  int script;

  private boolean romanised;
  private long consonants;
  private int @Nullable [] groups;

  /** Takes a word in its loose form, which must not be {@linkplain Tokens#isTooLong too long}. */
  public Spelling set(byte[] loose, int from, int to) {
    plainLength = 0;
    int highest = 0;
    for (int at = from, next; at < to; at = next) {
      next = loose[at] >= 0 ? at + 1 : Utf8.next(loose, at, to);
      int c = loose[at] >= 0 ? loose[at] : Utf8.character(loose, at, next);
      highest = Math.max(highest, c);
      codePoints[plainLength] = c;
      plain[plainLength++] = asByte(c);
    }
    script = highest < 0x370 ? LATIN : highest >> 7;
    romanised = Romanisation.converts(highest);
    if (highest < 0x80) {
      System.arraycopy(plain, 0, latin, 0, plainLength);
      latinLength = plainLength;
    } else {
      latinLength = Romanisation.write(codePoints, plainLength, latin);
    }
    keyLength = Respelling.write(latin, latinLength, key);
    findConsonants();
    groups = null;
    return this;
  }

  public Spelling set(String loose) {
    byte[] utf8 = Utf8.encode(loose);
    return set(utf8, 0, utf8.length);
  }

  /** Letters of one script differ in their lowest seven bits, and scripts are compared apart. */
  static byte asByte(int c) {
    return (byte) (c < 0x80 ? c : c | 0x80);
  }

  /** Returns whether the keys of this word and another are in the same letters. */
  boolean isComparableWith(Spelling other) {
    return script == other.script
        || ((script == LATIN || romanised) && (other.script == LATIN || other.romanised));
  }

  /** Returns the first letter in Latin, as a number from 0 to 255. */
  public int initial() {
    return (latinLength == 0 ? plain[0] : latin[0]) & 0xFF;
  }

  public int letters() {
    return plainLength;
  }

  /** Returns the word in Latin letters. */
  public String latin() {
    return new String(latin, 0, latinLength, StandardCharsets.ISO_8859_1);
  }

  /** Returns the word as {@link Respelling} leaves it. */
  public String key() {
    return new String(key, 0, keyLength, StandardCharsets.ISO_8859_1);
  }

  /**
   * Returns the first eight consonants of the key, a byte each, with those that sound alike made
   * the same. It leaves out a v that may be a vowel, and an m or n that Greek does not show.
   */
  public long consonants() {
    return consonants;
  }

  private void findConsonants() {
    consonants = 0;
    for (int at = 0; at < keyLength && consonants >>> 56 == 0; at++) {
      int sound = SOUNDS[key[at] & 0xFF] & 0xFF;
      int next = at + 1 < keyLength ? SOUNDS[key[at + 1] & 0xFF] : -1;
      boolean weak =
          sound == 0
              || sound == (consonants & 0xFF)
              || (key[at] == 'v' && next != 0)
              || (sound == 'm' && next == 'b')
              || (sound == 'n' && next == 'd');
      consonants = weak ? consonants : consonants << Byte.SIZE | sound;
    }
  }

  /** Returns the numbers of the word's groups of synonyms. Do not change them. */
  int[] groups() {
    groups = groups != null ? groups : WordLists.groupsOf(this);
    return groups;
  }

  /** Returns whether two letters of keys are consonants that sound alike. */
  static boolean soundAlike(int first, int second) {
    return SOUNDS[first] != 0 && SOUNDS[first] == SOUNDS[second];
  }

  /** Returns a hash of the first letters of the key. */
  long hashOfKey(int letters) {
    long hash = letters;
    for (int at = 0; at < letters; at++) {
      hash = (hash ^ key[at]) * Swar.MIXER + (hash >>> 40);
    }
    return hash;
  }
}
