package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.Name.Role;
import dev.nearfind.match.pattern.name.NameWords.Word;
import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.match.pattern.name.word.Spelling;
import dev.nearfind.match.pattern.name.word.WordLists;
import dev.nearfind.match.pattern.name.word.WordLists.Kind;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out which words of a listed name are the given and the family name. */
final class NameParser {
  /** A name with more words is found only with no errors. */
  static final int MAX_WORDS = 12;

  private static final int MAX_JOINED_WORDS = 3;
  private static final int MIN_LETTERS_ALONE = 3;
  private static final int MIN_LETTERS_AFTER_JOINED_INITIAL = 4;

  private final NameLexicon lexicon;
  private final NameWords splitter = new NameWords();
  private final Spelling spelling = new Spelling();

  NameParser(NameLexicon lexicon) {
    this.lexicon = lexicon;
  }

  /** Adds a name's words to the lexicon. Returns null if it cannot be sought word by word. */
  @Nullable Name parse(String pattern) {
    List<Word> words = new ArrayList<>(splitter.split(pattern));
    if (words.size() > MAX_WORDS || maskOf(words, Word::isMain) == 0) {
      return null;
    }
    boolean isPerson =
        maskOf(words, word -> word.kind() == Kind.LEGAL_FORM || word.kind() == Kind.ORGANISATION)
            == 0;
    int listedFirst = isPerson ? putGivenNamesFirst(words) : 0;
    int main = maskOf(words, Word::isMain);
    int initials = isPerson ? maskOf(words, Word::isInitial) & ~maskOf(words, Word::isMinor) : 0;
    int family = main & -1 << (words.size() - listedFirst);
    int given = main & ~family;
    if (family == 0 || given == 0) {
      boolean single = Integer.bitCount(main) == 1;
      given = Integer.lowestOneBit(single ? initials : main);
      family = main & ~given;
      listedFirst = 0;
      // Jean-Pierre is one given name, if that leaves a family name.
      int hyphenated = maskOf(words, Word::followsHyphen);
      while (isPerson && (given << 1 & family & hyphenated) != 0 && (family & ~(given << 1)) != 0) {
        given |= given << 1;
        family &= ~given;
      }
    }
    int last = listedFirst > 0 ? Integer.lowestOneBit(family) : Integer.highestOneBit(family);
    int common = 0;
    int[] ids = new int[words.size()];
    Role[] roles = new Role[ids.length];
    byte[] firstLetters = new byte[ids.length];
    for (int i = 0; i < ids.length; i++) {
      Word word = words.get(i);
      int bit = 1 << i;
      ids[i] = lexicon.addWord(Utf8.encode(word.loose()));
      firstLetters[i] = (byte) spelling.set(word.loose()).initial();
      common |= WordLists.isCommon(spelling) ? bit : 0;
      if (!word.isMain()) {
        roles[i] = word.isNumber() ? Role.NUMBER : word.isMinor() ? Role.MINOR : Role.INITIAL;
      } else if (!isPerson) {
        roles[i] = Role.ORGANISATION;
      } else if (bit == last || (listedFirst > 0 && (family & bit) != 0)) {
        roles[i] = Role.LAST_NAME;
      } else {
        roles[i] = bit == Integer.lowestOneBit(given) ? Role.FIRST_NAME : Role.MIDDLE_NAME;
      }
    }
    int lastName = Integer.numberOfTrailingZeros(last);
    int keyLetters =
        letters(words.get(lastName))
            + (given == 0 ? 0 : letters(words.get(Integer.numberOfTrailingZeros(given))));
    boolean standsAlone =
        isPerson && given != 0 && letters(words.get(lastName)) >= MIN_LETTERS_ALONE;
    return new Name(
        ids,
        roles,
        firstLetters,
        joins(words, given, family, isPerson ? lastName : -1),
        given,
        family,
        standsAlone ? ids[lastName] : -1,
        common,
        Math.clamp(
            100 * Points.USUAL_LETTERS / keyLetters, Points.LEAST_PERCENT, Points.MOST_PERCENT),
        LooseCharacters.countCharacters(pattern));
  }

  private static int maskOf(List<Word> words, Predicate<Word> test) {
    int mask = 0;
    for (int i = 0; i < words.size(); i++) {
      mask |= test.test(words.get(i)) ? 1 << i : 0;
    }
    return mask;
  }

  private static int letters(Word word) {
    return word.loose().codePointCount(0, word.loose().length());
  }

  /**
   * Moves what stands before the first comma to the end, and returns how many words that is. But if
   * a title follows the comma, as in {@code Ann Lee, Baroness Lee of York}, the rest counts for
   * little and nothing is moved.
   */
  private static int putGivenNamesFirst(List<Word> words) {
    int before = Integer.bitCount(maskOf(words, word -> word.part() == 0));
    if (before == words.size()) {
      return 0;
    }
    if (words.get(before).kind() == Kind.TITLE
        && Integer.bitCount(maskOf(words.subList(0, before), Word::isMain)) >= 2) {
      words.subList(before, words.size()).replaceAll(word -> word.as(Kind.TITLE));
      return 0;
    }
    Collections.rotate(words, -before);
    return before;
  }

  /**
   * Lists neighbours run together, and a person's first and last name as an address has them.
   *
   * @param last the last name of a person, or -1
   */
  private int[] joins(List<Word> words, int given, int family, int last) {
    IntList joins = new IntList();
    for (int from = 0; from < words.size(); from++) {
      String joined = words.get(from).loose();
      for (int to = from + 1; to < Math.min(words.size(), from + MAX_JOINED_WORDS); to++) {
        joined += words.get(to).loose();
        int mask = (2 << to) - (1 << from);
        addJoin(joined, mask, (mask & family) != 0 && (given == 0 || (mask & given) != 0), joins);
      }
    }
    int first = Integer.numberOfTrailingZeros(given);
    if (last >= 0 && given != 0 && words.get(first).isMain()) {
      String firstName = words.get(first).loose();
      String lastName = words.get(last).loose();
      int both = 1 << first | 1 << last;
      if (last != first + 1) {
        addJoin(firstName + lastName, both, /* exact= */ true, joins);
      }
      addJoin(lastName + firstName, both, /* exact= */ true, joins);
      if (letters(words.get(last)) >= MIN_LETTERS_AFTER_JOINED_INITIAL) {
        String initial = Character.toString(firstName.codePointAt(0));
        addJoin(initial + lastName, both | Name.JOINED_INITIAL, /* exact= */ true, joins);
      }
    }
    return joins.toArray();
  }

  /** A join that is a match by itself must be exact, since respelt it is too often another word. */
  private void addJoin(String loose, int words, boolean exact, IntList joins) {
    if (loose.codePointCount(0, loose.length()) <= Tokens.MAX_WORD_LETTERS) {
      spelling.set(loose);
      joins.add(exact ? lexicon.addExactJoin(spelling) : lexicon.addJoin(spelling));
      joins.add(words);
    }
  }
}
