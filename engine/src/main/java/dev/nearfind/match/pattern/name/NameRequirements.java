package dev.nearfind.match.pattern.name;

import dev.nearfind.Distance;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.Requirement.AllOf;
import dev.nearfind.match.pattern.Requirement.AnyOf;
import dev.nearfind.match.pattern.Requirement.Word;
import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.match.pattern.name.word.WordComparison;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what the text of a name's matches must hold. It follows the rules of the verifier. */
final class NameRequirements {
  /** With more orders than this, each word is asked for by itself. */
  private static final int MAX_ORDERS = 6;

  private final NameList names;
  private final ListedLetters listedLetters;

  NameRequirements(NameList names, ListedLetters listedLetters) {
    this.names = names;
    this.listedLetters = listedLetters;
  }

  /** Returns what every match with at least a score holds. */
  Requirement of(int target, int minScore) {
    Name name = names.get(target);
    Requirement letters = ofLetters(listedLetters.ordersOf(target));
    return name == null ? letters : new AnyOf(List.of(letters, ofWords(name, minScore)));
  }

  /** Returns where the family name can be found alone, or null if it cannot. */
  Requirement.@Nullable Dependent ofFamilyName(int target, int minScore) {
    Name name = names.get(target);
    if (name == null || name.alone() < 0 || minScore > Points.SCORE_OF_FAMILY_NAME) {
      return null;
    }
    Requirement asListed = literal(listedLetters.ordersOf(target).get(0), 0);
    return new Requirement.Dependent(
        new AnyOf(List.of(asListed, ofWords(name, Points.SCORE_THAT_INTRODUCES))),
        new Word(names.lexicon, name.alone(), WordComparison.CASE_ENDING, Tokens.MAX_WORD_LETTERS));
  }

  private static Requirement ofLetters(WordOrders orders) {
    List<Requirement> parts = new ArrayList<>();
    if (orders.size() <= MAX_ORDERS) {
      for (int order = 0; order < orders.size(); order++) {
        parts.add(literal(orders.get(order), 0));
      }
      return new AnyOf(parts);
    }
    for (int word = 0; word < orders.words(); word++) {
      parts.add(literal(orders.word(word), orders.bytes()));
    }
    return new AllOf(parts);
  }

  private static Requirement literal(byte[] loose, int maxOffset) {
    return new Requirement.Literal(
        loose,
        0,
        loose.length,
        TextForm.loose(),
        0,
        ErrorModel.of(Distance.LEVENSHTEIN),
        maxOffset);
  }

  /**
   * A match has a family name and a given name, whose points add up to no more than the budget. So
   * one of them takes under a third of it, or else both take at most two thirds.
   */
  private Requirement ofWords(Name name, int minScore) {
    int budget = name.budget(minScore);
    if (name.given() == 0 || name.hasOnlyInitial()) {
      return anyEntry(name, name.family(), 0, budget);
    }
    int low = (budget - 1) / 3;
    int middle = budget - low - 1;
    List<Requirement> ways = new ArrayList<>();
    for (int[] split : new int[][] {{low, budget}, {middle, middle}, {budget, low}}) {
      Requirement family = anyEntry(name, name.family(), name.given(), split[0]);
      Requirement given = anyEntry(name, name.given(), name.family(), split[1]);
      // The side that fewer words fit comes first, and often leaves nothing to look up.
      ways.add(new AllOf(split[0] <= split[1] ? List.of(family, given) : List.of(given, family)));
    }
    int[] joins = name.joins();
    for (int i = 0; i < joins.length; i += 2) {
      if ((joins[i + 1] & name.given()) != 0 && (joins[i + 1] & name.family()) != 0) {
        ways.add(new Word(names.lexicon, joins[i], name.highestCost(budget), reach(name)));
      }
    }
    return new AnyOf(ways);
  }

  /** Asks for any entry of the lexicon that has one of some words and none of some others. */
  private Requirement anyEntry(Name name, int wanted, int unwanted, int maxCost) {
    List<Requirement> parts = new ArrayList<>();
    IntList entries = NameList.entriesOf(name);
    for (int i = 0; i < entries.size(); i += 2) {
      if ((entries.get(i + 1) & wanted) != 0 && (entries.get(i + 1) & unwanted) == 0) {
        // The points for an initial do not depend on the name's length.
        int cost = NameLexicon.isInitial(entries.get(i)) ? maxCost : name.highestCost(maxCost);
        parts.add(new Word(names.lexicon, entries.get(i), cost, reach(name)));
      }
    }
    for (int word = 0;
        word < name.size() && name.highestCost(maxCost) >= Points.SPLIT_BY_SPACE;
        word++) {
      byte[] loose = names.lexicon.looseForm(name.words()[word]);
      int letters = Utf8.countCharacters(loose, 0, loose.length);
      if ((wanted >> word & 1) != 0 && letters >= Name.MIN_LETTERS_TO_SPLIT) {
        parts.add(literal(loose, reach(name) - letters));
      }
    }
    return new AnyOf(parts);
  }

  private static int reach(Name name) {
    return name.letters() + Name.MAX_ADDED_LETTERS;
  }
}
