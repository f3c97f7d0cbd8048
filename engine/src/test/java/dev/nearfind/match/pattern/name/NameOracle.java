package dev.nearfind.match.pattern.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.name.Name.Role;
import dev.nearfind.match.pattern.name.OracleText.Word;
import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.match.pattern.name.word.WordComparison;
import dev.nearfind.match.pattern.name.word.WordLists;
import dev.nearfind.match.pattern.name.word.WordOracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The rules of {@code docs/names.md} as slow and obvious code: it tries every way to pair every run
 * of a text with a name. It shares with the product only the roles of a name's words, which {@link
 * NameRulesTest} checks, and the table of points.
 */
public final class NameOracle {
  /** A match, at {@code char} indexes. */
  public record Span(int start, int end, int score, int errors) {}

  /** One way to pair the tokens so far. The sets hold the indexes of the name's words. */
  private record Pairing(
      Set<Integer> paired,
      boolean given,
      boolean givenInitial,
      boolean family,
      boolean added,
      int points,
      int errors) {}

  private static final Comparator<Span> BEST_FIRST =
      Comparator.comparingInt((Span span) -> -span.score)
          .thenComparingInt(Span::errors)
          .thenComparingInt(Span::start)
          .thenComparingInt(span -> -span.end);

  private final String pattern;
  private final Name name;
  private final List<String> words = new ArrayList<>();
  private OracleText text;
  private List<Span> found;

  public NameOracle(String pattern) {
    this.pattern = pattern;
    NameLexicon lexicon = new NameLexicon();
    name = new NameParser(lexicon).parse(pattern);
    for (int id : name == null ? new int[0] : name.words()) {
      words.add(new String(lexicon.looseForm(id), UTF_8));
    }
  }

  /** Returns the matches in a document of one text, in order. */
  public List<Span> matches(String content, int minScore) {
    text = new OracleText(content);
    found = new ArrayList<>();
    for (int first = 0; first < text.tokens.size(); first++) {
      if (text.isEdge(first)) {
        findListedLetters(first);
        if (name != null) {
          extend(first, first, new Pairing(Set.of(), false, false, false, false, 0, 0));
        }
      }
    }
    found.removeIf(span -> span.score < minScore);
    if (found.stream().anyMatch(span -> span.score >= Points.SCORE_THAT_INTRODUCES)) {
      findFamilyName();
    }
    List<Span> kept = new ArrayList<>();
    for (Span span :
        found.stream().filter(span -> span.score >= minScore).sorted(BEST_FIRST).toList()) {
      if (kept.stream().noneMatch(other -> other.start < span.end && span.start < other.end)) {
        kept.add(span);
      }
    }
    kept.sort(Comparator.comparingInt(Span::start));
    return kept;
  }

  private void add(int first, int end, int score, int errors) {
    if (text.isEdge(first) && text.isEdge(end)) {
      found.add(
          new Span(text.tokens.get(first).start(), text.tokens.get(end - 1).end(), score, errors));
    }
  }

  private void findListedLetters(int first) {
    WordOrders orders = WordOrders.of(pattern);
    String letters = "";
    for (int end = first + 1;
        end <= text.tokens.size() && letters.length() < orders.bytes();
        end++) {
      if (end > first + 1 && text.gap(end - 1).length() > 256) {
        return;
      }
      letters = text.loose(first, end);
      String written =
          text.text.substring(text.tokens.get(first).start(), text.tokens.get(end - 1).end());
      for (int order = 0; order < orders.size(); order++) {
        if (letters.equals(new String(orders.get(order), UTF_8))) {
          add(first, end, order > 0 ? 70 : pattern.contains(written) ? 100 : 80, 0);
        }
      }
    }
  }

  private void findFamilyName() {
    if (name == null || name.alone() < 0) {
      return;
    }
    String family = words.get(Arrays.stream(name.words()).boxed().toList().indexOf(name.alone()));
    for (int first = 0; first < text.tokens.size(); first++) {
      for (Word word : text.wordsAt(first)) {
        WordOracle.Cost cost = WordOracle.compare(family, word.loose(), false);
        if (!word.isSplit() && !text.isSmall(first) && cost != null && cost.points() <= 5) {
          add(
              first,
              word.end(),
              80 - cost.points() - (text.hasNameBefore(first) ? 5 : 0),
              cost.errors());
        }
      }
    }
  }

  /** Tries every way to go on from a token. */
  private void extend(int first, int token, Pairing before) {
    if (token == text.tokens.size() || before.points > 200) {
      return;
    }
    int gap = token == first ? 0 : text.pointsForGap(token);
    if (token > first && token + 1 - first < name.size() + Name.MAX_ADDED_TOKENS) {
      int points = text.pointsForAdding(token);
      extend(
          first,
          token + 1,
          new Pairing(
              before.paired,
              before.given,
              before.givenInitial,
              before.family,
              before.added || points != Points.ADDED_MINOR_WORD,
              before.points + gap + points,
              before.errors));
    }
    for (Step step : stepsAt(token)) {
      if (!Collections.disjoint(step.words, before.paired)
          || step.end - first > name.size() + Name.MAX_ADDED_TOKENS
          || text.loose(first, step.end).length() > name.letters() + Name.MAX_ADDED_LETTERS) {
        continue;
      }
      Set<Integer> paired = new HashSet<>(before.paired);
      paired.addAll(step.words);
      Pairing after =
          new Pairing(
              paired,
              before.given || (step.kind.countsAsGiven && any(step.words, name.given())),
              before.givenInitial
                  || (step.kind == Kind.INITIAL && step.words.contains(name.firstGiven())),
              before.family || (step.kind == Kind.WHOLE && any(step.words, name.family())),
              before.added,
              before.points
                  + gap
                  + step.points
                  + pointsForOrder(before, step, token > first && text.gap(token).contains(",")),
              before.errors + step.errors);
      if (after.family && (after.given || after.givenInitial || name.given() == 0)) {
        add(first, step.end, score(first, step.end, after), after.errors);
      }
      extend(first, step.end, after);
    }
  }

  private static boolean any(Collection<Integer> words, int mask) {
    return words.stream().anyMatch(word -> (mask >> word & 1) != 0);
  }

  private int pointsForOrder(Pairing before, Step step, boolean comma) {
    boolean outOfOrder =
        before.paired.stream().anyMatch(word -> word > Collections.max(step.words));
    if (!comma
        && before.family
        && any(step.words, name.given())
        && !any(before.paired, name.given())) {
      return Points.REVERSED;
    }
    return outOfOrder
        ? Points.OUT_OF_ORDER
        : comma && any(step.words, name.main()) ? Points.COMMA : 0;
  }

  private int score(int first, int end, Pairing pairing) {
    int points = pairing.points;
    if (pairing.givenInitial && !pairing.given) {
      points += NameLexicon.INITIAL - Points.MIDDLE_INITIAL;
      points += text.hasInitialBefore(first) ? Points.WITHIN_LONGER_NAME : 0;
    }
    List<Role> missing =
        IntStream.range(0, name.size())
            .filter(word -> !pairing.paired.contains(word))
            .mapToObj(word -> name.roles()[word])
            .toList();
    points += missing.stream().mapToInt(role -> role.whenMissing).sum();
    boolean lacksWord = missing.stream().anyMatch(role -> role != Role.MINOR);
    if (lacksWord && (pairing.added || text.hasNameAt(end))) {
      points += Points.OTHER_WORD_IN_ITS_PLACE;
    } else if (lacksWord && text.hasNameBefore(first)) {
      points += Points.OTHER_WORD_BEFORE;
    } else if (points > 0 && (text.hasNameBefore(first) || text.hasNameAt(end))) {
      points += Points.WITHIN_LONGER_NAME;
    }
    List<Integer> main =
        pairing.paired.stream().filter(word -> name.roles()[word].isMain()).toList();
    if (points > 0
        && main.stream().allMatch(word -> WordLists.isCommon(WordOracle.spell(words.get(word))))) {
      points += Points.ONLY_COMMON_WORDS;
    }
    return 100 - points + Math.min(points / 2, Math.max(0, main.size() - 2) * Points.FURTHER_WORD);
  }

  private enum Kind {
    WHOLE(true),
    SHORTENED(true),
    INITIAL(false),
    OTHER(false);

    final boolean countsAsGiven;

    Kind(boolean countsAsGiven) {
      this.countsAsGiven = countsAsGiven;
    }
  }

  /** A way to pair the tokens up to an end with some words of the name. */
  private record Step(List<Integer> words, int end, Kind kind, int points, int errors) {}

  private List<Step> stepsAt(int token) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      Role role = name.roles()[i];
      List<Integer> word = List.of(i);
      for (Word written : text.wordsAt(token)) {
        addWordSteps(i, written, steps);
      }
      boolean sameInitial = text.initial(token) == WordOracle.spell(words.get(i)).initial();
      if (role == Role.NUMBER && text.loose(token).equals(words.get(i))) {
        steps.add(new Step(word, token + 1, Kind.OTHER, 0, 0));
      } else if (role == Role.INITIAL && sameInitial) {
        boolean isFirst = i == name.firstGiven();
        int points =
            text.isLetter(token) ? 0 : isFirst ? Points.WORD_FOR_INITIAL : Points.MIDDLE_INITIAL;
        steps.add(new Step(word, token + 1, Kind.SHORTENED, points, 0));
      } else if (role.canBeShortened() && sameInitial && text.isLetter(token)) {
        steps.add(new Step(word, token + 1, Kind.INITIAL, Points.MIDDLE_INITIAL, 0));
      }
    }
    for (Word written : text.wordsAt(token)) {
      if (!written.isSplit() && written.loose().length() >= 5) {
        addJoinSteps(written, steps);
      }
    }
    return steps;
  }

  private int points(int cost, Word written) {
    return cost * name.percent() / 100 + (text.isSmall(written.first()) ? WordComparison.SMALL : 0);
  }

  private void addWordSteps(int i, Word written, List<Step> steps) {
    Role role = name.roles()[i];
    boolean small = text.isSmall(written.first());
    WordOracle.Cost cost =
        !written.isSplit()
            ? WordOracle.compare(words.get(i), written.loose(), small)
            : written.loose().equals(words.get(i))
                ? new WordOracle.Cost(Points.SPLIT_BY_SPACE, 0)
                : null;
    boolean isShort =
        !small && !written.isSplit() && WordOracle.isShortForm(words.get(i), written.loose());
    if (cost != null && role.isMain()) {
      steps.add(
          new Step(
              List.of(i),
              written.end(),
              Kind.WHOLE,
              points(cost.points(), written),
              cost.errors()));
    }
    if (cost != null && role == Role.MINOR && cost.errors() == 0) {
      steps.add(new Step(List.of(i), written.end(), Kind.OTHER, 0, 0));
    }
    if (isShort && role == Role.MINOR) {
      steps.add(new Step(List.of(i), written.end(), Kind.OTHER, Points.SYNONYM, 0));
    } else if (isShort && (role.canBeShortened() || role == Role.ORGANISATION)) {
      Kind kind = role == Role.ORGANISATION ? Kind.OTHER : Kind.SHORTENED;
      steps.add(new Step(List.of(i), written.end(), kind, points(14, written), 0));
    }
  }

  private void addJoinSteps(Word written, List<Step> steps) {
    for (int i = 1; i < name.joins().length; i += 2) {
      int mask = name.joins()[i];
      List<Integer> joined =
          IntStream.range(0, words.size()).filter(word -> (mask >> word & 1) != 0).boxed().toList();
      List<String> parts = joined.stream().map(words::get).toList();
      boolean standsAlone =
          any(joined, name.family()) && (name.given() == 0 || any(joined, name.given()));
      Function<String, String> form =
          loose ->
              loose.length() > 32
                  ? ""
                  : standsAlone ? WordOracle.spell(loose).latin() : WordOracle.spell(loose).key();
      List<String> forms = new ArrayList<>();
      int points = points(NameLexicon.JOIN, written);
      if ((mask & Name.JOINED_INITIAL) != 0) {
        forms.add(parts.getFirst().charAt(0) + parts.getLast());
        boolean isAddress = text.text.startsWith("@", text.tokens.get(written.end() - 1).end());
        points += isAddress ? Points.INITIAL_IN_ADDRESS : 999;
      } else {
        forms.add(String.join("", parts));
        if (joined.equals(firstAndLastName())) {
          forms.add(parts.getLast() + parts.getFirst());
        }
      }
      if (forms.stream().map(form).anyMatch(form.apply(written.loose())::equals)) {
        steps.add(new Step(joined, written.end(), Kind.WHOLE, points, 0));
      }
    }
  }

  private List<Integer> firstAndLastName() {
    List<Role> roles = List.of(name.roles());
    return List.of(roles.indexOf(Role.FIRST_NAME), roles.indexOf(Role.LAST_NAME));
  }
}
