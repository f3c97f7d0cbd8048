package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.Fit;
import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;

/**
 * Finds the best way to pair the tokens of a text, from one token on, with the words of a name. It
 * goes from token to token, and keeps the cheapest way to each set of paired words. It belongs to
 * one thread.
 */
final class WordPairing {
  // A state is the set of words that are paired, and these facts about the pairing.
  private static final int WORDS = (1 << NameParser.MAX_WORDS) - 1;
  private static final int HAS_GIVEN = 1 << 12;
  private static final int HAS_GIVEN_INITIAL = 1 << 13;
  private static final int HAS_FAMILY = 1 << 14;
  private static final int HAS_ADDED_WORD = 1 << 15;
  private static final int ENDS_WITH_PAIR = 1 << 16;

  /** A loss is its points and then its errors, so that the smaller one is the better. */
  private static final int ERROR_BITS = 12;

  private final NameLexicon lexicon;
  private final TextWords words;
  private final Tokens tokens;
  private final Surroundings surroundings;
  private final int minScore;

  /** For each token from the first on, pairs of a state and its loss before that token. */
  private final IntList[] states = new IntList[NameParser.MAX_WORDS + Name.MAX_ADDED_TOKENS + 1];

  private int first;
  private int end;
  private int budget;
  private int limit;

  // The state that is being extended by a token.
  private int token;
  private int state;
  private int loss;

  WordPairing(NameLexicon lexicon, TextWords words, Surroundings surroundings, int minScore) {
    this.lexicon = lexicon;
    this.words = words;
    this.surroundings = surroundings;
    this.minScore = minScore;
    tokens = words.tokens;
    for (int i = 0; i < states.length; i++) {
      states[i] = new IntList();
    }
  }

  /** Adds the matches of a name that start with a token: the best for each end. */
  void addMatches(Name name, int target, int firstToken, Window window, SpanList spans) {
    first = firstToken;
    end = Math.min(tokens.size(), first + name.size() + Name.MAX_ADDED_TOKENS);
    budget = name.budget(minScore);
    limit = window.end();
    for (int i = 0; i <= end - first; i++) {
      states[i].truncate(0);
    }
    states[0].add(0);
    states[0].add(0);
    for (token = first; token <= end; token++) {
      IntList reached = states[token - first];
      if (reached.size() == 0) {
        continue;
      }
      if (tokens.letters(first, token) > name.letters() + Name.MAX_ADDED_LETTERS) {
        return;
      }
      int rank = token > first && surroundings.isEdge(token) ? bestRank(name, reached) : -1;
      if (rank >= 0) {
        spans.add(tokens.start(first), tokens.end(token - 1), target, rank);
      }
      if (token < end) {
        extend(name, reached);
      }
    }
  }

  private void extend(Name name, IntList reached) {
    int gap = token == first ? 0 : surroundings.pointsForGap(token);
    int added = token == first ? Surroundings.IMPOSSIBLE : surroundings.pointsForAdding(token);
    int firstWord = words.firstFrom(token);
    for (int i = 0; i < reached.size(); i += 2) {
      state = reached.get(i) & ~ENDS_WITH_PAIR;
      loss = reached.get(i + 1) + (gap << ERROR_BITS);
      boolean isMinor = added == Points.ADDED_MINOR_WORD;
      reach(token + 1, state | (isMinor ? 0 : HAS_ADDED_WORD), loss + (added << ERROR_BITS));
      for (int word = firstWord; word < words.size() && words.firstToken(word) == token; word++) {
        pairFits(name, words.fits(word), words.endToken(word));
      }
      pairInitialsAndNumbers(name);
    }
  }

  private void pairFits(Name name, long[] fits, int after) {
    for (int word = 0; word < name.size(); word++) {
      Name.Role role = name.roles()[word];
      int id = name.words()[word];
      for (int i = firstFit(fits, id); i < fits.length && Fit.word(fits[i]) == id; i++) {
        int points = name.points(Fit.cost(fits[i]), tokens.isSmall(token));
        int errors = Fit.errors(fits[i]);
        if (role == Name.Role.MINOR) {
          // A particle is often small, and too short to have errors.
          boolean synonym = Fit.isShortForm(fits[i]);
          if (synonym || errors == 0) {
            pair(name, 1 << word, after, synonym ? Points.SYNONYM : 0, 0, 0);
          }
        } else if (role.isMain() && !Fit.isShortForm(fits[i])) {

          pair(name, 1 << word, after, points, errors, factsOf(name, 1 << word));
        } else if (role.canBeShortened() || role == Name.Role.ORGANISATION) {
          boolean isGiven = role != Name.Role.ORGANISATION && (name.given() >> word & 1) != 0;
          pair(name, 1 << word, after, points, 0, isGiven ? HAS_GIVEN : 0);
        }
      }
    }
    int[] joins = name.joins();
    for (int join = 0; join < joins.length; join += 2) {
      int i = firstFit(fits, joins[join]);
      if (i < fits.length && Fit.word(fits[i]) == joins[join]) {
        int joined = joins[join + 1] & WORDS;
        int points = name.points(Fit.cost(fits[i]), tokens.isSmall(token));
        if (joined != joins[join + 1]) {
          points +=
              surroundings.endsAddress(after - 1, limit)
                  ? Points.INITIAL_IN_ADDRESS
                  : Surroundings.IMPOSSIBLE;
        }
        pair(name, joined, after, points, 0, factsOf(name, joined));
      }
    }
  }

  private static int firstFit(long[] fits, int id) {
    int found = Arrays.binarySearch(fits, Fit.forWord(id, 0));
    return found >= 0 ? found : -found - 1;
  }

  private static int factsOf(Name name, int paired) {
    return ((paired & name.given()) != 0 ? HAS_GIVEN : 0)
        | ((paired & name.family()) != 0 ? HAS_FAMILY : 0);
  }

  private void pairInitialsAndNumbers(Name name) {
    boolean isLetter = tokens.isWord(token) && surroundings.isSingleLetter(token);
    int initial = -2;
    for (int word = 0; word < name.size(); word++) {
      Name.Role role = name.roles()[word];
      if (role == Name.Role.NUMBER) {
        int from = tokens.looseStart(token);
        if (lexicon.idOfWord(tokens.loose(), from, tokens.looseStart(token + 1))
            == name.words()[word]) {
          pair(name, 1 << word, token + 1, 0, 0, 0);
        }
      } else if (role == Name.Role.INITIAL || (isLetter && role.canBeShortened())) {
        initial = initial == -2 ? surroundings.initialOf(token) : initial;
        if (initial == (name.initials()[word] & 0xFF)) {
          pairInitial(name, word, isLetter);
        }
      }
    }
  }

  private void pairInitial(Name name, int word, boolean isLetter) {
    boolean isFirstName = word == name.firstGiven();
    if (name.roles()[word] != Name.Role.INITIAL) {
      pair(
          name,
          1 << word,
          token + 1,
          Points.MIDDLE_INITIAL,
          0,
          isFirstName ? HAS_GIVEN_INITIAL : 0);
    } else {
      int points = isLetter ? 0 : isFirstName ? Points.WORD_FOR_INITIAL : Points.MIDDLE_INITIAL;
      pair(name, 1 << word, token + 1, points, 0, isFirstName ? HAS_GIVEN : 0);
    }
  }

  /** Pairs the tokens up to one with some words of the name, if those are still free. */
  private void pair(Name name, int paired, int after, int points, int errors, int facts) {
    if ((state & paired) != 0 || after > end) {
      return;
    }
    boolean outOfOrder = (state & WORDS) > paired;
    boolean reverses =
        (paired & name.given()) != 0 && (state & name.given()) == 0 && (state & HAS_FAMILY) != 0;
    boolean comma = token > first && surroundings.hasCommaBefore(token);
    int forOrder = outOfOrder ? Points.OUT_OF_ORDER : 0;
    if (reverses && !comma) {
      forOrder = Points.REVERSED;
    } else if (comma && !outOfOrder && (paired & name.main()) != 0) {
      forOrder = Points.COMMA;
    }
    reach(
        after,
        state | paired | facts | ENDS_WITH_PAIR,
        loss + ((points + forOrder) << ERROR_BITS) + errors);
  }

  private void reach(int next, int newState, int newLoss) {
    if (newLoss >> ERROR_BITS > budget) {
      return;
    }
    IntList reached = states[next - first];
    for (int i = 0; i < reached.size(); i += 2) {
      if (reached.get(i) == newState) {
        reached.set(i + 1, Math.min(reached.get(i + 1), newLoss));
        return;
      }
    }
    reached.add(newState);
    reached.add(newLoss);
  }

  /** Returns the rank of the best match that ends before the current token, or -1. */
  private int bestRank(Name name, IntList reached) {
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < reached.size(); i += 2) {
      int facts = reached.get(i);
      boolean hasGiven = name.given() == 0 || (facts & (HAS_GIVEN | HAS_GIVEN_INITIAL)) != 0;
      if (hasGiven && (facts & HAS_FAMILY) != 0 && (facts & ENDS_WITH_PAIR) != 0) {
        int score = score(name, facts, reached.get(i + 1) >> ERROR_BITS);
        if (score >= minScore) {
          best = Math.min(best, Ranking.of(score, reached.get(i + 1) & ((1 << ERROR_BITS) - 1)));
        }
      }
    }
    return best == Integer.MAX_VALUE ? -1 : best;
  }

  private int score(Name name, int facts, int pointsOfPairs) {
    int points = pointsOfPairs;
    if ((facts & (HAS_GIVEN | HAS_GIVEN_INITIAL)) == HAS_GIVEN_INITIAL) {
      points += NameLexicon.INITIAL - Points.MIDDLE_INITIAL;
      points += surroundings.hasInitialBefore(first) ? Points.WITHIN_LONGER_NAME : 0;
    }
    boolean lacksWord = false;
    for (int word = 0; word < name.size(); word++) {
      if ((facts >> word & 1) == 0) {
        points += name.roles()[word].whenMissing;
        lacksWord |= name.roles()[word] != Name.Role.MINOR;
      }
    }
    if (lacksWord && ((facts & HAS_ADDED_WORD) != 0 || surroundings.hasNameAt(token))) {
      points += Points.OTHER_WORD_IN_ITS_PLACE;
    } else if (lacksWord && surroundings.hasNameBefore(first)) {
      points += Points.OTHER_WORD_BEFORE;
    } else if (points > 0 && (surroundings.hasNameBefore(first) || surroundings.hasNameAt(token))) {
      points += Points.WITHIN_LONGER_NAME;
    }
    if (points > 0 && (facts & name.main() & ~name.common()) == 0) {
      points += Points.ONLY_COMMON_WORDS;
    }
    int further = Math.max(0, Integer.bitCount(facts & name.main()) - 2);
    return Ranking.TOP_SCORE - points + Math.min(points / 2, further * Points.FURTHER_WORD);
  }
}
