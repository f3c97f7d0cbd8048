package dev.nearfind.match.pattern.name.word;

/**
 * Counts or weighs the edits between two short words, where a swap of neighbours is one edit. It
 * belongs to one thread.
 */
final class WordDistance {
  // The weights of edits.
  static final int FULL = 10;
  private static final int SIMILAR = 6;
  private static final int VOWEL = 5;
  private static final int VOWEL_GAP = 6;

  /** For each letter, its places in the word that is being compared. Zero between calls. */
  private final long[] places = new long[0x100];

  private int[] above = new int[0];
  private int[] twoAbove = new int[0];
  private int[] row = new int[0];

  /** Returns the number of edits, by Hyyrö's bit-parallel method. Only 64 letters of a count. */
  int count(byte[] a, int aLength, byte[] b, int bLength) {
    int length = Math.min(aLength, Long.SIZE);
    if (length == 0) {
      return bLength;
    }
    for (int i = 0; i < length; i++) {
      places[a[i] & 0xFF] |= 1L << i;
    }
    long rises = -1;
    long falls = 0;
    long same = 0;
    long previous = 0;
    int edits = length;
    for (int j = 0; j < bLength; j++) {
      long equal = places[b[j] & 0xFF];
      long swapped = ((~same & equal) << 1) & previous;
      same = (((equal & rises) + rises) ^ rises) | equal | falls | swapped;
      long risesAcross = falls | ~(same | rises);
      long fallsAcross = same & rises;
      edits += (int) (risesAcross >>> (length - 1) & 1) - (int) (fallsAcross >>> (length - 1) & 1);
      risesAcross = risesAcross << 1 | 1;
      rises = fallsAcross << 1 | ~(same | risesAcross);
      falls = same & risesAcross;
      previous = equal;
    }
    for (int i = 0; i < length; i++) {
      places[a[i] & 0xFF] = 0;
    }
    return edits;
  }

  /** Returns the least weight of edits between two keys. */
  int weigh(byte[] a, int aLength, byte[] b, int bLength) {
    int from = 0;
    while (from < aLength && from < bLength && a[from] == b[from]) {
      from++;
    }
    int same = 0;
    while (from + same < Math.min(aLength, bLength)
        && a[aLength - 1 - same] == b[bLength - 1 - same]) {
      same++;
    }
    return weigh(a, aLength - same, b, bLength - same, from);
  }

  private int weigh(byte[] a, int aEnd, byte[] b, int bEnd, int from) {
    if (row.length <= bEnd) {
      twoAbove = new int[bEnd + 1];
      above = new int[bEnd + 1];
      row = new int[bEnd + 1];
    }
    row[from] = 0;
    for (int j = from; j < bEnd; j++) {
      row[j + 1] = row[j] + weightOfGap(b[j]);
    }
    for (int i = from; i < aEnd; i++) {
      int[] oldest = twoAbove;
      twoAbove = above;
      above = row;
      row = oldest;
      int deletion = weightOfGap(a[i]);
      row[from] = above[from] + deletion;
      for (int j = from; j < bEnd; j++) {
        int replacement = a[i] == b[j] ? 0 : weightOf(a[i] & 0xFF, b[j] & 0xFF);
        int least = Math.min(above[j] + replacement, above[j + 1] + deletion);
        least = Math.min(least, row[j] + weightOfGap(b[j]));
        if (i > from && j > from && a[i] == b[j - 1] && a[i - 1] == b[j]) {
          least = Math.min(least, twoAbove[j - 1] + SIMILAR);
        }
        row[j + 1] = least;
      }
    }
    return row[bEnd];
  }

  private static int weightOfGap(byte letter) {
    return Respelling.isVowel(letter) || letter == 'h' ? VOWEL_GAP : FULL;
  }

  private static int weightOf(int first, int second) {
    if (Respelling.isVowel(first) && Respelling.isVowel(second)) {
      return VOWEL;
    }
    boolean uForV = Math.min(first, second) == 'u' && Math.max(first, second) == 'v';
    return uForV || Spelling.soundAlike(first, second) ? SIMILAR : FULL;
  }
}
