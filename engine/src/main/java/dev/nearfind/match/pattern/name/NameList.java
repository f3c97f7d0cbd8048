package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.util.collect.HashBuckets;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.LongIntHashMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names of a query, with the tables that say which of them to try at a place in the text. A
 * name is known by its target's index. Immutable.
 */
final class NameList {
  /** Stands for the second word of a pair, where one word is enough to try a name. */
  static final int NO_WORD = -1;

  final NameLexicon lexicon = new NameLexicon();

  /** Null for a name that is not sought word by word. */
  private final @Nullable Name[] names;

  /** For the ids of a given and a family name, in either order, the names that have them. */
  final HashBuckets byKeyWords;

  /** For each word that can stand alone, the first name that it can stand for. */
  private final LongIntHashMap firstWithFamilyName = new LongIntHashMap();

  /** For each id, the most that it and another key word can cost together in any name; or 0. */
  private byte[] allowances = new byte[0];

  private int mostWords;

  NameList(List<String> patterns, int[] indexes, int minScore) {
    NameParser parser = new NameParser(lexicon);
    names = new Name[indexes.length];
    for (int target = 0; target < names.length; target++) {
      Name name = parser.parse(patterns.get(indexes[target]));
      names[target] = name;
      if (name != null) {
        mostWords = Math.max(mostWords, name.size());
        allow(name, minScore);
        if (name.alone() >= 0 && firstWithFamilyName.get(name.alone()) < 0) {
          firstWithFamilyName.put(name.alone(), target);
        }
      }
    }
    lexicon.finish();
    byKeyWords =
        new HashBuckets(
            sink -> {
              for (int target = 0; target < names.length; target++) {
                if (names[target] != null) {
                  givePairs(names[target], target, sink);
                }
              }
            });
  }

  private void allow(Name name, int minScore) {
    IntList entries = entriesOf(name);
    int allowance = Math.min(0xFF, name.highestTotalCost(minScore));
    for (int i = 0; i < entries.size(); i += 2) {
      int id = entries.get(i);
      allowances = id < allowances.length ? allowances : Arrays.copyOf(allowances, 2 * id + 1);
      if ((entries.get(i + 1) & (name.given() | name.family())) != 0) {
        allowances[id] = (byte) Math.max(allowance(id), allowance);
      }
    }
  }

  /** Returns the most that an entry and another key word can cost together; 0 if it is none. */
  int allowance(int id) {
    return id < allowances.length ? allowances[id] & 0xFF : 0;
  }

  private static void givePairs(Name name, int target, HashBuckets.Sink sink) {
    IntList entries = entriesOf(name);
    for (int f = 0; f < entries.size(); f += 2) {
      int words = entries.get(f + 1);
      if ((words & name.family()) == 0) {
        continue;
      }
      if (name.given() == 0 || name.hasOnlyInitial() || (words & name.given()) != 0) {
        sink.accept(pair(entries.get(f), NO_WORD), target);
        continue;
      }
      for (int g = 0; g < entries.size(); g += 2) {
        if ((entries.get(g + 1) & name.given()) != 0 && (entries.get(g + 1) & name.family()) == 0) {
          sink.accept(pair(entries.get(f), entries.get(g)), target);
        }
      }
    }
  }

  /**
   * Returns pairs of an id in the lexicon and the words of a name that it can stand for: each word,
   * each join, and the initial of the first name.
   */
  static IntList entriesOf(Name name) {
    IntList entries = new IntList();
    for (int word = 0; word < name.size(); word++) {
      entries.add(name.words()[word]);
      entries.add(1 << word);
      if (name.roles()[word] == Name.Role.FIRST_NAME) {
        entries.add(NameLexicon.idOfInitial(name.initials()[word] & 0xFF));
        entries.add(1 << word);
      }
    }
    for (int value : name.joins()) {
      entries.add(value);
    }
    return entries;
  }

  /** Returns the key of two ids in {@link #byKeyWords}. */
  static long pair(int first, int second) {
    return (long) Math.max(first, second) << 32 | (Math.min(first, second) + 1);
  }

  /** Returns whether a name has both ids of a pair, which {@link #byKeyWords} does not promise. */
  static boolean hasKeyWords(Name name, long pair) {
    int second = (int) pair - 1;
    return has(name, (int) (pair >>> 32)) && (second == NO_WORD || has(name, second));
  }

  private static boolean has(Name name, int id) {
    for (int word = 0; word < name.size(); word++) {
      if (name.words()[word] == id || NameLexicon.idOfInitial(name.initials()[word] & 0xFF) == id) {
        return true;
      }
    }
    for (int join = 0; join < name.joins().length; join += 2) {
      if (name.joins()[join] == id) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return names.length;
  }

  @Nullable Name get(int target) {
    return names[target];
  }

  /** Returns the most tokens that a match of any name has. */
  int mostTokens() {
    return mostWords + Name.MAX_ADDED_TOKENS;
  }

  /** Returns the first name whose family name is a word that can stand alone, or -1. */
  int firstWithFamilyName(int word) {
    return firstWithFamilyName.get(word);
  }
}
