package dev.nearfind.match.pattern.name;

import dev.nearfind.Query;

/**
 * What a match loses from a score of 100 for each way in which it differs from the listed name. The
 * points for a single word are in {@link WordComparison} and {@link NameLexicon}. They were chosen
 * on the lists that {@code docs/names.md} names.
 */
final class Points {
  // Words of the name that the text leaves out.
  static final int MISSING_MINOR_WORD = 1;
  static final int MISSING_INITIAL = 3;
  static final int MISSING_MIDDLE_NAME = 6;
  static final int MISSING_FIRST_NAME = 28;
  static final int MISSING_LAST_NAME = 18;
  static final int MISSING_WORD_OF_ORGANISATION = 18;
  static final int MISSING_NUMBER = 32;

  // Words of the text, within the match, that the name does not have.
  static final int ADDED_MINOR_WORD = 1;
  static final int ADDED_INITIAL = 3;
  static final int ADDED_WORD = 7;

  // A word is missing, and the text has another word within the match, after it or before it.
  static final int OTHER_WORD_IN_ITS_PLACE = 26;
  static final int OTHER_WORD_BEFORE = 22;

  /** An initial in place of a middle name, or the other way round. */
  static final int MIDDLE_INITIAL = 3;

  /** The list has only the initial of the given name, and the text has a whole word. */
  static final int WORD_FOR_INITIAL = 10;

  static final int SYNONYM = 1;
  static final int SPLIT_BY_SPACE = 10;

  /** An initial and the family name as one word, before the at sign of an e-mail address. */
  static final int INITIAL_IN_ADDRESS = 10;

  static final int OUT_OF_ORDER = 1;

  /** The family name comes first, and no comma says so. */
  static final int REVERSED = 5;

  // What stands between two words of the match.
  static final int QUOTE_OR_BRACKET = 2;
  static final int COMMA = 8;
  static final int OTHER_PUNCTUATION = 12;

  /** What is given back for each main word beyond two that is found: at most half of the loss. */
  static final int FURTHER_WORD = 6;

  // The points of a word count in full if the first and the last name have so many letters
  // together.
  // They count more in a shorter name and less in a longer one, within these limits.
  static final int USUAL_LETTERS = 13;
  static final int LEAST_PERCENT = 80;
  static final int MOST_PERCENT = 150;

  // A match that has lost any points loses these too, if it may be part of another person's name or
  // if all its main words are very common.
  static final int WITHIN_LONGER_NAME = 10;
  static final int ONLY_COMMON_WORDS = 12;

  // The scores of the listed letters with no error, where the words are cut in other places.
  static final int SCORE_OF_LETTERS_IN_ORDER = 80;
  static final int SCORE_OF_LETTERS_IN_ANY_ORDER = Query.DEFAULT_MIN_SCORE;

  /** The best score of a family name alone, which loses its word's points too. */
  static final int SCORE_OF_FAMILY_NAME = 80;

  static final int FAMILY_NAME_AFTER_OTHER_WORD = 5;

  /** A family name alone counts in a document that has the whole name with this score. */
  static final int SCORE_THAT_INTRODUCES = 85;

  private Points() {}
}
