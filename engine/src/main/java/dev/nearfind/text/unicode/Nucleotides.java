package dev.nearfind.text.unicode;

import java.util.Locale;

/** The IUPAC codes for nucleotides, and their complements. */
public final class Nucleotides {
  private static final String CODES = "ACGTURYKMSWBDHVNacgturykmswbdhvn";
  private static final String COMPLEMENTS = "TGCAAYRMKSWVHDBNtgcaayrmkswvhdbn";

  /** The bases of each of the 16 codes: A is bit 0, C bit 1, G bit 2 and T bit 3. */
  private static final byte[] BASES = {1, 2, 4, 8, 8, 5, 10, 12, 3, 6, 9, 14, 13, 11, 7, 15};

  private Nucleotides() {}

  /** Returns the bases that a code stands for, as bits for A, C, G and T; 0 if it is no code. */
  public static int basesOf(int code) {
    int index = CODES.indexOf(code);
    return index < 0 ? 0 : BASES[index % BASES.length];
  }

  public static boolean isSequence(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (CODES.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the other strand of a sequence: RNA if it has a U and no T, and otherwise DNA. */
  public static String reverseComplement(String sequence) {
    char[] other = new char[sequence.length()];
    for (int i = 0; i < other.length; i++) {
      other[other.length - 1 - i] = COMPLEMENTS.charAt(CODES.indexOf(sequence.charAt(i)));
    }
    String dna = new String(other);
    String lower = sequence.toLowerCase(Locale.ROOT);
    return lower.contains("u") && !lower.contains("t")
        ? dna.replace('T', 'U').replace('t', 'u')
        : dna;
  }
}
