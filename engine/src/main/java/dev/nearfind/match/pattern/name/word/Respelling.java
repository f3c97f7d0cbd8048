package dev.nearfind.match.pattern.name.word;

import dev.nearfind.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Respells a word in Latin letters so that its usual romanisations agree: {@code Youssef}, {@code
 * Jusef} and {@code Yusef} all become {@code iusef}. The result is the word's <em>key</em>.
 */
final class Respelling {
  /** Groups of letters and what each becomes. The longest group that is there counts. */
  private static final String RULES =
      "abdal=abd abdel=abd abdul=abd abdol=abd abdoul=abd ae=a c=k dsch=i dzh=i dzs=i dj=i dz=i ee=i"
          + " j=i kh=h oe=o oo=u ou=u ph=f q=k shch=s schtsch=s szcz=s sch=s sj=s tsch=k tch=k tsj=k"
          + " ts=s tz=s cz=k ue=u w=v x=ks y=i zh=i z=s";

  private static final int MIN_LETTERS_BEFORE_SILENT_E = 4;

  private static final byte[][][] GROUPS = new byte[0x100][0][];
  private static final byte[][][] REPLACEMENTS = new byte[0x100][0][];

  /** For each first letter, a bit for each second letter with which a group may start. */
  private static final int[] SECOND_LETTERS = new int[0x100];

  static {
    List<String> rules = new ArrayList<>(List.of(RULES.split(" ", -1)));
    rules.sort(Comparator.comparingInt(rule -> -rule.indexOf('=')));
    for (String rule : rules) {
      int first = rule.charAt(0);
      int count = GROUPS[first].length;
      SECOND_LETTERS[first] |= rule.charAt(1) == '=' ? -1 : 1 << rule.charAt(1);
      GROUPS[first] = Arrays.copyOf(GROUPS[first], count + 1);
      REPLACEMENTS[first] = Arrays.copyOf(REPLACEMENTS[first], count + 1);
      GROUPS[first][count] = Utf8.encode(rule.substring(0, rule.indexOf('=')));
      REPLACEMENTS[first][count] = Utf8.encode(rule.substring(rule.indexOf('=') + 1));
    }
  }

  private Respelling() {}

  /** Writes the key of a word into an array of twice its length, and returns the key's length. */
  static int write(byte[] word, int length, byte[] key) {
    return dropWeakLetters(key, replaceGroups(word, length, key));
  }

  private static int replaceGroups(byte[] word, int length, byte[] key) {
    int size = 0;
    for (int at = 0; at < length; ) {
      byte[][] groups = GROUPS[word[at] & 0xFF];
      int next = at + 1 < length ? word[at + 1] : 0;
      int rule = (SECOND_LETTERS[word[at] & 0xFF] >> next & 1) != 0 ? 0 : groups.length;
      while (rule < groups.length && !startsAt(groups[rule], word, at, length)) {
        rule++;
      }
      if (rule == groups.length) {
        key[size++] = word[at++];
      } else {
        for (byte letter : REPLACEMENTS[word[at] & 0xFF][rule]) {
          key[size++] = letter;
        }
        at += groups[rule].length;
      }
    }
    return size;
  }

  private static boolean startsAt(byte[] group, byte[] word, int at, int length) {
    int same = 1;
    while (same < group.length && at + same < length && word[at + same] == group[same]) {
      same++;
    }
    return same == group.length;
  }

  /**
   * Drops the second of two equal letters, an h that is silent or only marks a consonant, an i that
   * glides into a vowel, and a silent e at the end. A u that starts a syllable becomes v, as w
   * does.
   */
  private static int dropWeakLetters(byte[] key, int length) {
    int size = 0;
    for (int at = 0; at < length; at++) {
      byte letter = key[at];
      byte before = size == 0 ? 0 : key[size - 1];
      byte after = at + 1 == length ? 0 : key[at + 1];
      if (letter == 'u' && isVowel(after) && (size == 0 || isVowel(before))) {
        letter = 'v';
      }
      boolean weak =
          letter == before
              || (letter == 'h' && size > 0 && !(isVowel(before) && isVowel(after)))
              || (letter == 'i' && isVowel(after) && after != 'i' && (size > 0 || after == 'e'));
      if (!weak) {
        key[size++] = letter;
      }
    }
    boolean silentE =
        size > MIN_LETTERS_BEFORE_SILENT_E && key[size - 1] == 'e' && !isVowel(key[size - 2]);
    return silentE ? size - 1 : size;
  }

  static boolean isVowel(int letter) {
    int vowels = 1 | 1 << ('e' - 'a') | 1 << ('i' - 'a') | 1 << ('o' - 'a') | 1 << ('u' - 'a');
    return letter >= 'a' && (vowels >> (letter - 'a') & 1) != 0;
  }
}
