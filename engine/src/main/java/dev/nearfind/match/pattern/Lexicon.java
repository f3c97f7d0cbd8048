package dev.nearfind.match.pattern;

import dev.nearfind.util.collect.IntList;

/**
 * The words that some patterns ask for, each with an id. An index shows it each word that it has
 * stored, so the rules for which words fit are no part of the index. Thread-safe.
 */
public interface Lexicon {
  Matcher newMatcher();

  /** Compares words with those of a lexicon. It belongs to one thread. */
  interface Matcher {
    /**
     * Adds an id and a cost for each entry that a word fits.
     *
     * @param loose holds the word's loose form, from {@code from} up to {@code to}
     * @param small whether the word starts with a small letter
     */
    void addFits(byte[] loose, int from, int to, boolean small, IntList wordsAndCosts);
  }
}
