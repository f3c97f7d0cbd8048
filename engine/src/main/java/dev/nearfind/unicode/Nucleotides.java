package dev.nearfind.unicode;

import java.util.Locale;

/** The IUPAC codes for nucleotides, and their complements. */
public final class Nucleotides {
  private static final String CODES = "ACGTURYKMSWBDHVNacgturykmswbdhvn";
  private static final String COMPLEMENTS = "TGCAAYRMKSWVHDBNtgcaayrmkswvhdbn";

  private Nucleotides() {}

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
