package dev.nearfind.match.pattern.name.word;

import java.util.Arrays;

/** Says how well a word of a text fits a word of a name, in points. It belongs to one thread. */
public final class WordComparison {
  /** What a word costs for starting with a small letter. */
  public static final int SMALL = 10;

  /** What a word costs at least if it is not spelt as listed. */
  public static final int RESPELT = 2;

  public static final int CASE_ENDING = 5;
  static final int SHORT_FORM = 14;

  /** The most that one wrong letter costs, however short the word. */
  private static final int MOST_FOR_ONE_ERROR = 20;

  /** A word that would cost more does not fit. */
  public static final int MAX_COST = 30;

  /** A word with so many letters may have two errors, unless respelling leaves little of it. */
  static final int LETTERS_FOR_TWO_ERRORS = 7;

  /** A shorter key has no errors but in its vowels, and no short form or case ending. */
  static final int MIN_LETTERS = 3;

  /** The longest case ending. */
  static final int MAX_ENDING = 4;

  /** An error of full weight in a word of five letters costs 18 points. */
  private static final int POINTS_PER_WEIGHT = 9;

  /** What edits beyond the weight of one error weigh again. */
  private static final int PERCENT_BEYOND_ONE_ERROR = 50;

  /** A word that went from one script to another was spelt by its sound, so it may differ more. */
  private static final int POINTS_ACROSS_SCRIPTS = 8;

  /** What a letter costs, like a weight, that differs only until both words are respelt. */
  private static final int POINTS_PER_RESPELT_LETTER = 20;

  private final WordDistance distance = new WordDistance();

  /** Returns the {@link Fit} of two words that makes no use of short forms. */
  public long compare(Spelling name, Spelling text, boolean small) {
    if (!name.isComparableWith(text)) {
      return Fit.NONE;
    }
    int base = small ? SMALL : 0;
    boolean sameScript = name.script == text.script;
    int plainEdits =
        sameScript
            ? distance.count(name.plain, name.plainLength, text.plain, text.plainLength)
            : Integer.MAX_VALUE;
    if (plainEdits == 0) {
      return Fit.of(base, 0, false);
    }
    int keyEdits = distance.count(name.key, name.keyLength, text.key, text.keyLength);
    int errors = Math.min(plainEdits, keyEdits);
    boolean longEnough = Math.min(name.plainLength, text.plainLength) >= lettersForOneError(small);
    boolean oneWrongLetter = plainEdits == 1 && longEnough;
    int weight = Integer.MAX_VALUE;
    if (keyEdits <= Math.min(errorsAllowed(name, small), errorsAllowed(text, small))
        || (!small
            && (longEnough || !sameScript)
            && name.consonants() != 0
            && name.consonants() == text.consonants())) {
      weight = distance.weigh(name.key, name.keyLength, text.key, text.keyLength);
    }
    if (oneWrongLetter) {
      weight = Math.min(weight, WordDistance.FULL);
    }
    int cost = Integer.MAX_VALUE;
    if (weight != Integer.MAX_VALUE) {
      int points = sameScript ? POINTS_PER_WEIGHT : POINTS_ACROSS_SCRIPTS;
      int changed = sameScript ? Math.max(0, plainEdits - keyEdits) : 0;
      weight += Math.max(0, weight - WordDistance.FULL) * PERCENT_BEYOND_ONE_ERROR / 100;
      int letters = Math.max(name.plainLength, text.plainLength);
      cost = RESPELT + (weight * points + changed * POINTS_PER_RESPELT_LETTER) / letters;
    }
    if (oneWrongLetter) {
      cost = Math.min(cost, MOST_FOR_ONE_ERROR);
    }
    if (cost > CASE_ENDING && !small && hasCaseEnding(name, text)) {
      cost = CASE_ENDING;
    }
    return cost > MAX_COST ? Fit.NONE : Fit.of(base + cost, errors, false);
  }

  /** Returns the most edits that a word's key may be from another's. */
  static int errorsAllowed(Spelling word, boolean small) {
    return word.plainLength >= LETTERS_FOR_TWO_ERRORS
            && word.keyLength >= LETTERS_FOR_TWO_ERRORS - 2
            && !small
        ? 2
        : word.keyLength >= MIN_LETTERS && word.plainLength >= lettersForOneError(small) ? 1 : 0;
  }

  /** A shorter word is one error away from too many common words and abbreviations. */
  static int lettersForOneError(boolean small) {
    return small ? 6 : 4;
  }

  /** Returns the fit of two words if one is a short form of the other, as Chris or Bill is. */
  public static long compareAsShortForm(Spelling name, Spelling text, boolean small) {
    int shorter = Math.min(name.keyLength, text.keyLength);
    int longer = Math.max(name.keyLength, text.keyLength);
    boolean isStart =
        shorter >= MIN_LETTERS
            && longer >= shorter + 2
            && Arrays.equals(name.key, 0, shorter, text.key, 0, shorter);
    boolean fits =
        !small && name.isComparableWith(text) && (isStart || WordLists.areSynonyms(name, text));
    return fits ? Fit.of(SHORT_FORM, 0, true) : Fit.NONE;
  }

  /** Returns the length of the part of a key that stays when the word is declined. */
  static int stemLength(Spelling name) {
    int length = name.keyLength;
    return length > 0 && Respelling.isVowel(name.key[length - 1]) ? length - 1 : length;
  }

  private static boolean hasCaseEnding(Spelling name, Spelling text) {
    int stem = stemLength(name);
    return stem > MIN_LETTERS
        && text.keyLength > stem
        && text.keyLength <= stem + MAX_ENDING
        && Arrays.equals(name.key, 0, stem, text.key, 0, stem)
        && WordLists.isCaseEnding(text, stem);
  }
}
