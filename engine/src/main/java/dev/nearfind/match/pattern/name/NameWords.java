package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.Spelling;
import dev.nearfind.match.pattern.name.word.WordLists;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Compounds;
import dev.nearfind.text.word.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a listed name into words, at white space, hyphens and other punctuation but not at an
 * apostrophe, and says which of them count for little.
 */
final class NameWords {
  /**
   * A word in its loose form.
   *
   * @param part how many commas come before it
   */
  record Word(
      String loose, WordLists.Kind kind, boolean isNumber, boolean followsHyphen, int part) {
    boolean isMinor() {
      return kind != WordLists.Kind.MAIN && kind != WordLists.Kind.ORGANISATION;
    }

    boolean isInitial() {
      return !isNumber && loose.codePointCount(0, loose.length()) == 1;
    }

    boolean isMain() {
      return !isMinor() && !isNumber && !isInitial();
    }

    Word as(WordLists.Kind other) {
      return new Word(loose, other, isNumber, followsHyphen, part);
    }
  }

  private final Tokens tokens = new Tokens();
  private final Spelling spelling = new Spelling();

  /** Returns the words of a name, or none if it has one that cannot be compared. */
  List<Word> split(String pattern) {
    byte[] text = Utf8.encode(pattern);
    tokens.split(text, 0, text.length);
    List<Word> words = new ArrayList<>();
    for (int first = 0, end, part = 0; first < tokens.size(); first = end) {
      part += first > 0 && gapBefore(first).contains(",") ? 1 : 0;
      end = Math.max(endOfWord(first), endOfLegalForm(first));
      int from = tokens.looseStart(first);
      int to = tokens.looseStart(end);
      if (tokens.isUnspaced(first) || Tokens.isTooLong(tokens.loose(), from, to)) {
        return List.of();
      }
      WordLists.Kind kind = kindOf(first, end);
      // A capital by itself is an initial, and not the Spanish or Catalan "and".
      boolean isInitial = to - from == 1 && !tokens.isSmall(first);
      words.add(
          new Word(
              Utf8.decode(tokens.loose(), from, to),
              isInitial ? WordLists.Kind.MAIN : kind,
              tokens.isNumber(first),
              first > 0 && gapBefore(first).equals("-"),
              part));
    }
    promoteInnerLegalForms(words);
    promoteUntilTwoAreMain(words);
    return words;
  }

  private WordLists.Kind kindOf(int first, int end) {
    int from = tokens.looseStart(first);
    int to = tokens.looseStart(end);
    return Tokens.isTooLong(tokens.loose(), from, to)
        ? WordLists.Kind.MAIN
        : WordLists.kindOf(spelling.set(tokens.loose(), from, to), tokens.endsWithCapital(end - 1));
  }

  private String gapBefore(int token) {
    return Utf8.decode(tokens.text(), tokens.end(token - 1), tokens.start(token));
  }

  private int endOfWord(int first) {
    int end = first + 1;
    while (end < tokens.size()
        && tokens.isWord(first)
        && tokens.isWord(end)
        && gapBefore(end).codePoints().allMatch(Compounds::isWithinWords)) {
      end++;
    }
    return end;
  }

  /** Returns the end of a legal form with dots, such as {@code S.A.}, that ends the name. */
  private int endOfLegalForm(int first) {
    int end = first + 1;
    while (end < tokens.size() && gapBefore(end).equals(".")) {
      end++;
    }
    boolean isLast = first > 0 && end == tokens.size();
    return isLast && kindOf(first, end) == WordLists.Kind.LEGAL_FORM ? end : first;
  }

  /** A word such as {@code Co} or {@code Sa} is part of the name where main words enclose it. */
  private static void promoteInnerLegalForms(List<Word> words) {
    int first = 0;
    int last = words.size() - 1;
    while (first < last && words.get(first).isMinor()) {
      first++;
    }
    while (last > first && words.get(last).isMinor()) {
      last--;
    }
    for (int word = first; word < last; word++) {
      if (words.get(word).kind == WordLists.Kind.LEGAL_FORM) {
        words.set(word, words.get(word).as(WordLists.Kind.MAIN));
      }
    }
  }

  /**
   * Takes particles and titles as names where too little else is left, as in {@code Ben Nelson} and
   * {@code John Major}. A legal form can go with a single word.
   */
  private static void promoteUntilTwoAreMain(List<Word> words) {
    int enough = 2;
    for (Word word : words) {
      enough -= word.isMain() || word.isInitial() ? 1 : 0;
    }
    for (; enough > 0; enough--) {
      int longest = -1;
      for (int i = 0; i < words.size(); i++) {
        Word word = words.get(i);
        if (word.isMinor()
            && (word.kind != WordLists.Kind.LEGAL_FORM || enough == 2)
            && (longest < 0 || word.loose.length() > words.get(longest).loose.length())) {
          longest = i;
        }
      }
      if (longest >= 0) {
        words.set(longest, words.get(longest).as(WordLists.Kind.MAIN));
      }
    }
  }
}
