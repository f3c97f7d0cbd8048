package dev.nearfind.match.pattern.name;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.name.word.Fit;
import dev.nearfind.match.pattern.name.word.WordComparison;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;

/**
 * Finds the matches of all names in a window. One pass over its words serves every name, so a plan
 * makes no difference to it. Matches may still overlap, and a family name alone is reported as
 * {@linkplain Ranking#dependent dependent}.
 */
final class NameVerifier implements WindowVerifier {
  // The ints of a key word that was found: its token, id and cost, and what a partner may cost.
  private static final int TOKEN = 0;
  private static final int ID = 1;
  private static final int COST = 2;
  private static final int LEFT = 3;
  private static final int INTS = 4;

  private final NameTargets targets;
  private final NameList names;
  private final ListedLetters listedLetters;
  private final int minScore;
  private final TextWords words;
  private final Tokens tokens;
  private final Surroundings surroundings;
  private final WordPairing pairing;
  private final WorkCounter work = new WorkCounter();
  private final IntList candidates = new IntList();

  /** The values {@code target << 32 | token} of the places at which a name is to be tried. */
  private long[] starts = new long[16];

  private int startCount;

  /** The key words of the window so far, and the offset of the first that is still near. */
  private final IntList recent = new IntList();

  private int oldestRecent;

  private Window window = Window.EMPTY;
  private WindowResult result = WindowResult.create();
  private boolean searched;

  /** The tokens that start in the window's own range. */
  private int firstOwned;

  private int endOwned;

  NameVerifier(NameTargets targets, NameList names, ListedLetters listedLetters) {
    this.targets = targets;
    this.names = names;
    this.listedLetters = listedLetters;
    minScore = targets.query().minScore();
    words = new TextWords(names.lexicon);
    tokens = words.tokens;
    surroundings = new Surroundings(tokens);
    pairing = new WordPairing(names.lexicon, words, surroundings, minScore);
  }

  @Override
  public void begin(Window window, SearchContext context) {
    context.checkpoint();
    this.window = window;
    searched = false;
    result = result.isEmpty() ? result : WindowResult.create();
    work.begin(context, targets.size());
    work.countBytes(window.to() - window.from());
  }

  @Override
  public void seek(int target, SeekPlan plan, int from, int to) {
    seek(plan);
  }

  @Override
  public void seek(SeekPlan plan) {
    if (searched) {
      return;
    }
    searched = true;
    words.find(window);
    firstOwned = tokens.firstFrom(window.from());
    endOwned = tokens.firstFrom(window.to());
    work.countHits(words.size());
    startCount = 0;
    recent.truncate(0);
    oldestRecent = 0;
    for (int word = 0; word < words.size(); word++) {
      findKeyWords(word);
      findFamilyName(word);
    }
    pairWords();
    findListedLetters();
  }

  /** Notes the names whose given and family name are a word and one of those shortly before it. */
  private void findKeyWords(int word) {
    int first = words.firstToken(word);
    int start = recent.size();
    int earliest = words.endToken(word) - names.mostTokens();
    while (oldestRecent < start && recent.get(oldestRecent + TOKEN) < first - names.mostTokens()) {
      oldestRecent += INTS;
    }
    for (long fit : words.fits(word)) {
      int id = Fit.word(fit);
      int cost = Fit.cost(fit);
      int left = names.allowance(id) - cost;
      if (left < 0) {
        continue;
      }
      noteNames(NameList.pair(id, NameList.NO_WORD), cost, first, word);
      for (int other = oldestRecent; other < start; other += INTS) {
        int otherCost = recent.get(other + COST);
        if (otherCost <= left
            && cost <= recent.get(other + LEFT)
            && recent.get(other + TOKEN) >= earliest) {
          noteNames(
              NameList.pair(id, recent.get(other + ID)),
              cost + otherCost,
              recent.get(other + TOKEN),
              word);
        }
      }
      recent.add(first);
      recent.add(id);
      recent.add(cost);
      recent.add(left);
    }
  }

  /** Notes each token at which a match could start that has some key words. */
  private void noteNames(long keyWords, int cost, int firstToken, int lastWord) {
    if (!names.byKeyWords.mayHave(keyWords)) {
      return;
    }
    candidates.truncate(0);
    names.byKeyWords.addValues(keyWords, candidates);
    for (int i = 0; i < candidates.size(); i++) {
      int target = candidates.get(i);
      Name name = requireNonNull(names.get(target));
      if (NameList.hasKeyWords(name, keyWords) && cost <= name.highestTotalCost(minScore)) {
        int earliest = words.endToken(lastWord) - name.size() - Name.MAX_ADDED_TOKENS;
        int end = Math.min(firstToken + 1, endOwned);
        for (int token = Math.max(firstOwned, earliest); token < end; token++) {
          starts = startCount < starts.length ? starts : Arrays.copyOf(starts, 2 * startCount);
          starts[startCount++] = (long) target << 32 | token;
        }
        work.charge(target, Costs.Names.CANDIDATE);
      }
    }
  }

  private void pairWords() {
    Arrays.sort(starts, 0, startCount);
    for (int i = 0; i < startCount; i++) {
      int target = (int) (starts[i] >>> 32);
      int token = (int) starts[i];
      if ((i == 0 || starts[i] != starts[i - 1])
          && surroundings.isEdge(token)
          && (!tokens.isSmall(token) || words.startsAt(token))) {
        pairing.addMatches(
            requireNonNull(names.get(target)), target, token, window, result.spans());
        work.charge(target, Costs.Names.PAIRING);
        work.countVerifications(1, 0);
      }
    }
  }

  private void findFamilyName(int word) {
    int first = words.firstToken(word);
    int end = words.endToken(word);
    for (long fit : words.fits(word)) {
      int target =
          Fit.cost(fit) <= WordComparison.CASE_ENDING
              ? names.firstWithFamilyName(Fit.word(fit))
              : -1;
      if (target >= 0
          && first >= firstOwned
          && first < endOwned
          && surroundings.isEdge(first)
          && surroundings.isEdge(end)) {
        int score = Points.SCORE_OF_FAMILY_NAME - Fit.cost(fit);
        score -= surroundings.hasNameBefore(first) ? Points.FAMILY_NAME_AFTER_OTHER_WORD : 0;
        add(first, end, target, score, Ranking.dependent(Ranking.of(score, Fit.errors(fit))));
      }
    }
  }

  private void findListedLetters() {
    for (int token = firstOwned;
        (token = listedLetters.nextCandidate(tokens, token, endOwned)) < endOwned;
        token++) {
      listedLetters.listCandidates(tokens, token, candidates);
      for (int i = 0; i < candidates.size(); i++) {
        compareLetters(candidates.get(i), token);
      }
    }
  }

  private void compareLetters(int target, int first) {
    work.charge(target, Costs.Names.CANDIDATE);
    WordOrders orders = listedLetters.ordersOf(target);
    int from = tokens.looseStart(first);
    int order = orders.findAt(tokens.loose(), from, tokens.looseStart(tokens.size()));
    if (order < 0) {
      return;
    }
    int end = first + 1;
    while (tokens.looseStart(end) < from + orders.bytes() && !tokens.followsLongGap(end)) {
      end++;
    }
    if (tokens.looseStart(end) == from + orders.bytes()
        && surroundings.isEdge(first)
        && surroundings.isEdge(end)) {
      int score =
          order > 0
              ? Points.SCORE_OF_LETTERS_IN_ANY_ORDER
              : isAsListed(target, first, end)
                  ? Ranking.TOP_SCORE
                  : Points.SCORE_OF_LETTERS_IN_ORDER;
      add(first, end, target, score, Ranking.of(score, 0));
    }
  }

  private boolean isAsListed(int target, int first, int end) {
    return targets
        .pattern(target)
        .contains(Utf8.decode(window.text(), tokens.start(first), tokens.end(end - 1)));
  }

  private void add(int first, int end, int target, int score, int rank) {
    if (score >= minScore) {
      result.spans().add(tokens.start(first), tokens.end(end - 1), target, rank);
    }
  }

  /**
   * The first token may be the rest of a longer one, and a match is judged by the token before it.
   * So the text before matters if anything was found in the first two.
   */
  @Override
  public boolean needsTextBefore() {
    boolean near = searched && words.size() > 0 && words.firstToken(0) < firstOwned + 2;
    for (int i = 0; i < startCount && searched; i++) {
      near |= (int) starts[i] < firstOwned + 2;
    }
    for (int i = 0; i < result.spans().size(); i++) {
      near |= result.spans().start(i) == window.from();
    }
    return near;
  }

  @Override
  public WindowResult finish(Lookback lookback) {
    if (result.isEmpty()) {
      return WindowResult.NOTHING;
    }
    result.spans().sort();
    work.countVerifications(0, result.spans().size());
    return result;
  }

  @Override
  public WorkCounter work() {
    return work;
  }
}
