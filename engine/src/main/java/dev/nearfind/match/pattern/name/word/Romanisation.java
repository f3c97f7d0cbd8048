package dev.nearfind.match.pattern.name.word;

import org.jspecify.annotations.Nullable;

/** Writes loose Cyrillic and Greek in Latin letters, as English newspapers do. */
final class Romanisation {
  /** The most Latin letters for one letter. */
  static final int MAX_LETTERS = 4;

  private static final int FIRST = 0x180;
  private static final String[] LETTERS = new String[0x530 - FIRST];

  /** Two Greek letters that stand for one sound, and then their Latin letters. */
  private static final String[] PAIRS = {
    "ουu", "αυav", "ευev", "ειi", "μπb", "ντd", "γκg", "γγng", "τζj"
  };

  static {
    String table =
        "аa бb вv гg ґg дd еe жzh зz иi іi јj кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh"
            + " щshch ъa ыy ь эe юyu яya єye љlj њnj ћc ђdj џdzh ѕdz әa ғg қk ңn өo ұu үu һh ҳh ҷj"
            + " αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξks οo πp ρr σs τt υi φf χch ψps ωo"
            + " əa ǝa ʻ ʼ ʹ ʺ ʾ ʿ";
    for (String entry : table.split(" ", -1)) {
      LETTERS[entry.charAt(0) - FIRST] = entry.substring(1);
    }
  }

  private Romanisation() {}

  /** Returns whether a letter is Cyrillic or Greek. */
  static boolean converts(int c) {
    return c >= 0x370 && c < 0x530;
  }

  /** Writes letters into an array, one byte each, and returns how many that makes. */
  static int write(int[] letters, int count, byte[] out) {
    int length = 0;
    for (int i = 0; i < count; i++) {
      int c = letters[i];
      String latin = c >= FIRST && c - FIRST < LETTERS.length ? LETTERS[c - FIRST] : null;
      String pair = latin != null && i + 1 < count ? pair(c, letters[i + 1]) : null;
      if (pair != null) {
        latin = pair;
        i++;
      }
      if (latin == null) {
        out[length++] = Spelling.asByte(c);
      } else {
        for (int at = 0; at < latin.length(); at++) {
          out[length++] = (byte) latin.charAt(at);
        }
      }
    }
    return length;
  }

  private static @Nullable String pair(int first, int second) {
    for (int i = 0; i < PAIRS.length && first < 0x400; i++) {
      if (PAIRS[i].charAt(0) == first && PAIRS[i].charAt(1) == second) {
        return PAIRS[i].substring(2);
      }
    }
    return null;
  }
}
