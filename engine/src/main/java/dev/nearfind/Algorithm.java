package dev.nearfind;

/**
 * The exact matcher that finds patterns, or the pieces of approximate patterns. All of them give
 * the same matches in the same order; only the time differs.
 */
public enum Algorithm {
  /** Tuned Boyer-Moore or Knuth-Morris-Pratt for a few strings, and tuned Rabin-Karp for many. */
  AUTO,
  /** Compares each string at each shift. */
  NAIVE,
  /** Rolling hashes, in one pass for all strings. */
  RABIN_KARP,
  /** The string-matching automaton, which for many strings is Aho-Corasick. */
  AUTOMATON,
  /** Knuth-Morris-Pratt, in one pass for each string. */
  KMP,
  /** Boyer-Moore, in one pass for each string. */
  BOYER_MOORE
}
