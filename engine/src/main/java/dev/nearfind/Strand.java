package dev.nearfind;

/** Which strand of a nucleotide sequence holds a match. Positions are on the forward strand. */
public enum Strand {
  /** The pattern itself matched. */
  FORWARD,
  /** The pattern's reverse complement matched. */
  REVERSE
}
