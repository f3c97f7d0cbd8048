package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.WordComparison;
import dev.nearfind.match.rank.Ranking;

/**
 * A listed name as it is compared: its words, with the given name first. A set of its words is a
 * bit mask. Immutable.
 *
 * @param words the id of each word in the lexicon
 * @param roles what each word is in the name
 * @param initials the {@linkplain Spelling#initial initial} of each word
 * @param joins pairs of a join's id and the words that it is made of
 * @param given the words of which a match needs one as its given name; none if there is one word
 * @param family the words of which a match needs one as its family name
 * @param alone the id of the word that can stand for the person by itself, or -1
 * @param common the words that very many people have
 * @param percent how much the points for a difference in a word count, which is more in a short
 *     name
 * @param letters the number of its letters and digits
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Name(
    int[] words,
    Role[] roles,
    byte[] initials,
    int[] joins,
    int given,
    int family,
    int alone,
    int common,
    int percent,
    int letters) {
  /** A match has at most so many letters and digits more than its name. */
  static final int MAX_ADDED_LETTERS = 24;

  /** A match has at most so many tokens more than its name has words. */
  static final int MAX_ADDED_TOKENS = 8;

  /** Only a word with so many letters may be split by a space in a match that has other faults. */
  static final int MIN_LETTERS_TO_SPLIT = 7;

  /** Marks the words of a join in which the given name is cut down to its initial. */
  static final int JOINED_INITIAL = 1 << 30;

  /** What a word is in its name. */
  enum Role {
    FIRST_NAME(Points.MISSING_FIRST_NAME),
    MIDDLE_NAME(Points.MISSING_MIDDLE_NAME),
    LAST_NAME(Points.MISSING_LAST_NAME),
    /** A main word of an organisation's name. */
    ORGANISATION(Points.MISSING_WORD_OF_ORGANISATION),
    INITIAL(Points.MISSING_INITIAL),
    NUMBER(Points.MISSING_NUMBER),
    /** A particle, a title or a legal form. */
    MINOR(Points.MISSING_MINOR_WORD);

    final int whenMissing;

    Role(int whenMissing) {
      this.whenMissing = whenMissing;
    }

    boolean isMain() {
      return this != INITIAL && this != NUMBER && this != MINOR;
    }

    /** Returns whether an initial or a short form can stand for such a word. */
    boolean canBeShortened() {
      return this == FIRST_NAME || this == MIDDLE_NAME;
    }
  }

  int size() {
    return words.length;
  }

  /** Returns the main words. */
  int main() {
    int main = 0;
    for (int word = 0; word < roles.length; word++) {
      main |= roles[word].isMain() ? 1 << word : 0;
    }
    return main;
  }

  /** Returns whether all that is listed of the given name is an initial. */
  boolean hasOnlyInitial() {
    return given != 0 && roles[firstGiven()] == Role.INITIAL;
  }

  int firstGiven() {
    return Integer.numberOfTrailingZeros(given);
  }

  /** Returns what a word's cost comes to in this name. A small first letter counts as it is. */
  int points(int cost, boolean small) {
    int fixed = small ? WordComparison.SMALL : 0;
    return fixed + (cost - fixed) * percent / 100;
  }

  /** Returns the highest cost of a word that comes to no more than some points. */
  int highestCost(int points) {
    int cost = WordComparison.SMALL + WordComparison.MAX_COST;
    while (points(cost, /* small= */ false) > points
        && (cost < WordComparison.SMALL || points(cost, /* small= */ true) > points)) {
      cost--;
    }
    return cost;
  }

  /** Returns the most that two words can cost together. Each can lose a point to rounding. */
  int highestTotalCost(int score) {
    return (budget(score) + 2) * 100 / Math.min(100, percent);
  }

  /** Returns the most points that a match can lose, before any are given back, for a score. */
  int budget(int score) {
    int loss = Ranking.TOP_SCORE - score;
    return loss + Math.min(loss, Points.FURTHER_WORD * Math.max(0, Integer.bitCount(main()) - 2));
  }
}
