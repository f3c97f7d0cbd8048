package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.WordLists;
import dev.nearfind.match.pattern.name.word.WordOracle;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A text as {@link NameOracle} sees it, split and judged with regular expressions. */
final class OracleText {
  /** A token, or several that make one word. Its bounds are indexes of tokens. */
  record Word(int first, int end, String loose, boolean isSplit) {}

  private static final String UNSPACED = "\\p{IsHan}";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\d+|[%1$s]|(?:[\\p{L}&&[^%1$s]]\\p{M}*)+?(?:(?<=\\p{Ll}\\p{M}?)(?=\\p{Lu})|(?![\\p{L}\\p{M}&&[^%1$s]]))"
              .formatted(UNSPACED));

  final String text;
  final List<MatchResult> tokens;

  OracleText(String text) {
    this.text = text;
    tokens = TOKEN.matcher(text).results().toList();
  }

  String loose(int first, int end) {
    return LooseCharacters.reduce(
        text.substring(tokens.get(first).start(), tokens.get(end - 1).end()));
  }

  String loose(int token) {
    return loose(token, token + 1);
  }

  /** Returns what stands before a token. */
  String gap(int token) {
    return text.substring(tokens.get(token - 1).end(), tokens.get(token).start());
  }

  private boolean is(int token, String regex) {
    return token >= 0 && token < tokens.size() && tokens.get(token).group().matches(regex);
  }

  boolean isWord(int token) {
    return is(token, "[\\p{L}&&[^" + UNSPACED + "]].*");
  }

  boolean isSmall(int token) {
    return is(token, "\\p{Ll}.*");
  }

  boolean isComparable(int token) {
    return isWord(token) && loose(token).length() <= 32;
  }

  boolean isLetter(int token) {
    return isWord(token) && loose(token).length() == 1;
  }

  /** Returns the Latin initial of a word that is not small, or -1. */
  int initial(int token) {
    return isComparable(token) && !isSmall(token) ? WordOracle.spell(loose(token)).initial() : -1;
  }

  boolean isEdge(int token) {
    return !isWord(token - 1) || !isWord(token) || !gap(token).isEmpty();
  }

  /** Returns the words that start with a token. */
  List<Word> wordsAt(int first) {
    List<Word> words = new ArrayList<>();
    if (!isWord(first)) {
      return words;
    }

    words.add(new Word(first, first + 1, loose(first), false));
    for (int last = first, parts = 1;
        parts < 3 && (last = nextPart(last, isSmall(first))) > 0;
        parts++) {
      words.add(new Word(first, last + 1, loose(first, last + 1), false));
    }
    if (isWord(first + 1)
        && gap(first + 1).length() <= 256
        && loose(first, first + 2).length() >= 7) {
      words.add(new Word(first, first + 2, loose(first, first + 2), true));
    }
    words.removeIf(word -> word.loose.length() > 32);
    return words;
  }

  private int nextPart(int token, boolean startsSmall) {
    int next = token + 1;
    if (isWord(next)) {
      boolean linked =
          gap(next).matches("|['’]|-[ \\n]{0,80}")
              || (!startsSmall && isSmall(next) && gap(next).matches("[|!.,;@(]"));
      return linked ? next : -1;
    }
    boolean isDigit =
        is(next, "\\d\\d?") && isWord(next + 1) && (gap(next) + gap(next + 1)).isEmpty();
    return isDigit && !startsSmall ? next + 1 : -1;
  }

  boolean isMinor(int token) {
    return isComparable(token)
        && !(isLetter(token) && !isSmall(token))
        && !Set.of(WordLists.Kind.MAIN, WordLists.Kind.ORGANISATION)
            .contains(WordLists.kindOf(WordOracle.spell(loose(token)), is(token, ".*\\p{Lu}")));
  }

  /** Returns the points for a token that the name does not have. */
  int pointsForAdding(int token) {
    if (isMinor(token) || (isComparable(token) && isSmall(token) && gap(token).matches("['’-]"))) {
      return Points.ADDED_MINOR_WORD;
    }
    if (!isComparable(token) || isSmall(token)) {
      return 999;
    }
    return isLetter(token) ? Points.ADDED_INITIAL : Points.ADDED_WORD;
  }

  int pointsForGap(int token) {
    String gap = gap(token);
    if (gap.length() > 256) {
      return 999;
    }
    boolean endsSentence = gap.length() > 1 && loose(token - 1).length() > 4;
    String left =
        gap.replaceAll("(?<=\\n.{0,256})[*#/>|;]", "")
            .replaceAll(endsSentence ? "[\\s,_'’-]" : "[\\s,_'’.-]", "");
    if (gap.matches("(?s).*\\n.*\\n.*") || !left.matches("[\"()\\[\\]]*")) {
      return Points.OTHER_PUNCTUATION;
    }
    return left.isEmpty() ? 0 : Points.QUOTE_OR_BRACKET;
  }

  private boolean couldBeName(int token) {
    return isComparable(token) && !isSmall(token) && !isLetter(token) && !isMinor(token);
  }

  private boolean isClose(int token) {
    return token > 0 && token < tokens.size() && gap(token).matches("[ '’-]");
  }

  boolean hasNameBefore(int token) {
    return couldBeName(token - 1)
        && (isClose(token)
            || (is(token - 1, ".*\\p{Lu}") && gap(token).matches("(?s),\\p{ASCII}?|\\p{ASCII},")));
  }

  boolean hasNameAt(int token) {
    if (!isClose(token) || isMinor(token)) {
      return isClose(token) && isClose(token + 1) && couldBeName(token + 1);
    }
    return couldBeName(token)
        || (isComparable(token) && !isLetter(token) && !gap(token).equals(" "));
  }

  boolean hasInitialBefore(int token) {
    return isLetter(token - 1) && !isSmall(token - 1) && gap(token).matches("(?s)\\.\\p{ASCII}?");
  }
}
