package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.Spelling;
import dev.nearfind.match.pattern.name.word.WordLists;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Compounds;
import dev.nearfind.text.word.Tokens;

/** Judges the tokens and the punctuation in and around a match. It belongs to one thread. */
final class Surroundings {
  /** The points for what a match cannot cross. */
  static final int IMPOSSIBLE = 1000;

  /** A word with at most so many letters may be an abbreviation, so its dot ends no sentence. */
  private static final int ABBREVIATION_LETTERS = 4;

  private static final String QUOTES_AND_BRACKETS = "\"()[]\u00AB\u00BB\u201C\u201D\u201E";

  /** What may start the lines of a comment or a quoted message. */
  private static final String LINE_PREFIXES = "*#/>|;";

  private final Tokens tokens;
  private final Spelling spelling = new Spelling();

  Surroundings(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Returns whether a match may start with a token, or end before it: it is not within a word. */
  boolean isEdge(int token) {
    return token == 0
        || token == tokens.size()
        || tokens.end(token - 1) < tokens.start(token)
        || !tokens.isWord(token - 1)
        || !tokens.isWord(token);
  }

  private boolean isComparable(int token) {
    return tokens.isWord(token)
        && !Tokens.isTooLong(
            tokens.loose(), tokens.looseStart(token), tokens.looseStart(token + 1));
  }

  private Spelling spell(int token) {
    return spelling.set(tokens.loose(), tokens.looseStart(token), tokens.looseStart(token + 1));
  }

  /** Returns the {@linkplain Spelling#initial initial} of a word that is not small, or else -1. */
  int initialOf(int token) {
    return isComparable(token) && !tokens.isSmall(token) ? spell(token).initial() : -1;
  }

  boolean isSingleLetter(int token) {
    return tokens.letters(token, token + 1) == 1;
  }

  /** Returns whether a token is a particle, a title or a legal form. */
  boolean isMinor(int token) {
    WordLists.Kind kind =
        isComparable(token)
            ? WordLists.kindOf(spell(token), tokens.endsWithCapital(token))
            : WordLists.Kind.MAIN;
    return kind != WordLists.Kind.MAIN
        && kind != WordLists.Kind.ORGANISATION
        && (tokens.isSmall(token) || !isSingleLetter(token));
  }

  /** Returns the points for a token within a match that is no word of the name. */
  int pointsForAdding(int token) {
    if (isMinor(token)) {
      return Points.ADDED_MINOR_WORD;
    }
    if (!isComparable(token)) {
      return IMPOSSIBLE;
    }
    if (tokens.isSmall(token)) {
      return continuesWord(token) ? Points.ADDED_MINOR_WORD : IMPOSSIBLE;
    }
    return isSingleLetter(token) ? Points.ADDED_INITIAL : Points.ADDED_WORD;
  }

  /** Returns whether only a hyphen or an apostrophe comes before a token, as in Kwai-wah. */
  private boolean continuesWord(int token) {
    int from = tokens.end(token - 1);
    int c = from < tokens.start(token) ? tokens.characterAt(from, tokens.start(token)) : ' ';
    return from + Utf8.length(c) == tokens.start(token)
        && (Compounds.isHyphen(c) || Compounds.isWithinWords(c));
  }

  /** Returns whether what could be a further word of a name stands right before a token. */
  boolean hasNameBefore(int token) {
    return token > 0
        && couldBeName(token - 1)
        && (onlySeparates(token) || followsFamilyName(token));
  }

  /**
   * Returns whether a name that ends before a token could go on there, perhaps after a particle.
   */
  boolean hasNameAt(int token) {
    if (token == tokens.size() || !onlySeparates(token)) {
      return false;
    }
    if (isMinor(token)) {
      return token + 1 < tokens.size() && onlySeparates(token + 1) && couldBeName(token + 1);
    }
    boolean endsWord = isComparable(token) && continuesWord(token) && !isSingleLetter(token);
    return endsWord || couldBeName(token);
  }

  /** Returns whether an initial and its dot stand right before a token. */
  boolean hasInitialBefore(int token) {
    return token > 0
        && initialOf(token - 1) >= 0
        && isSingleLetter(token - 1)
        && tokens.start(token) - tokens.end(token - 1) <= 2
        && tokens.text()[tokens.end(token - 1)] == '.';
  }

  private boolean couldBeName(int token) {
    return isComparable(token)
        && !tokens.isSmall(token)
        && !isSingleLetter(token)
        && !isMinor(token);
  }

  /** Returns whether just one space, hyphen or apostrophe comes before a token. */
  private boolean onlySeparates(int token) {
    int from = tokens.end(token - 1);
    return continuesWord(token) || (from + 1 == tokens.start(token) && tokens.text()[from] == ' ');
  }

  /** Returns whether a word in capitals and a comma come before a token, as in {@code LEE, Ann}. */
  private boolean followsFamilyName(int token) {
    return tokens.start(token) - tokens.end(token - 1) <= 2
        && hasCommaBefore(token)
        && tokens.endsWithCapital(token - 1);
  }

  boolean hasCommaBefore(int token) {
    int at = tokens.end(token - 1);
    while (at < tokens.start(token) && tokens.text()[at] != ',') {
      at++;
    }
    return at < tokens.start(token);
  }

  /** Returns whether an at sign follows a token. The window's text ends at a limit. */
  boolean endsAddress(int token, int limit) {
    return tokens.end(token) < limit && tokens.text()[tokens.end(token)] == '@';
  }

  /** Returns the points for what stands before a token within a match, apart from any comma. */
  int pointsForGap(int token) {
    if (tokens.followsLongGap(token)) {
      return IMPOSSIBLE;
    }
    int from = tokens.end(token - 1);
    int to = tokens.start(token);
    boolean dotEndsSentence =
        to - from > 1 && tokens.letters(token - 1, token) > ABBREVIATION_LETTERS;
    int points = 0;
    int lineBreaks = 0;
    for (int at = from; at < to; at = Utf8.next(tokens.text(), at, to)) {
      int c = tokens.characterAt(at, to);
      lineBreaks += c == '\n' ? 1 : 0;
      boolean isFree =
          Compounds.isSpace(c)
              || Compounds.isHyphen(c)
              || Compounds.isWithinWords(c)
              || c == ','
              || c == '_'
              || (c == '.' && !dotEndsSentence)
              || (lineBreaks > 0 && LINE_PREFIXES.indexOf(c) >= 0);
      if (!isFree) {
        boolean isQuote = QUOTES_AND_BRACKETS.indexOf(c) >= 0;
        points = Math.max(points, isQuote ? Points.QUOTE_OR_BRACKET : Points.OTHER_PUNCTUATION);
      }
    }
    return lineBreaks > 1 ? Points.OTHER_PUNCTUATION : points;
  }
}
