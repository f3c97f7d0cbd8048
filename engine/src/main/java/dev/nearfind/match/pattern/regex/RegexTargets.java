package dev.nearfind.match.pattern.regex;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.match.edit.Aligner;
import dev.nearfind.match.edit.CharacterClasses;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.regex.automaton.MatchRules;
import dev.nearfind.match.pattern.regex.automaton.NearestString;
import dev.nearfind.match.pattern.regex.automaton.Nfa;
import dev.nearfind.match.pattern.regex.factor.Factor;
import dev.nearfind.match.pattern.regex.factor.FactorExtractor;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.regex.Regex;
import dev.nearfind.text.regex.RegexParser;
import dev.nearfind.text.unicode.Folding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The patterns of a query as regular expressions. Each is one target, with the same index. */
final class RegexTargets implements Targets {
  /** If a match can depend on more characters than this, whole lines are searched at once. */
  private static final long MAX_BOUNDED_SPAN = 1 << 22;

  private final Query query;
  private final ErrorModel model;
  private final Regex[] expressions;
  private final BitSet crossingLines = new BitSet();
  private final MatchRules rules;
  private final Folding folding;
  private final WindowCutter cutter;

  RegexTargets(Query query) {
    this.query = query;
    model = ErrorModel.of(query.distance());
    expressions = new Regex[query.patterns().size()];
    Folding widest = Folding.NONE;
    long span = 0;
    for (int target = 0; target < expressions.length; target++) {
      RegexParser.Parsed parsed =
          RegexParser.parse(
              query.patterns().get(target),
              query.ignoresCase(),
              query.ignoresAccents(),
              query.matchesAcrossLines());
      expressions[target] = parsed.regex();
      // The foldings differ only in whether a flag has ignored case.
      widest = widest == Folding.CASE || widest == Folding.BOTH ? widest : parsed.folding();
      crossingLines.set(
          target,
          query.matchesAcrossLines() && (maxErrors(target) > 0 || seesBeyondLine(parsed.regex())));
      // Each round of errors looks one match further ahead, since the round before it comes first.
      span = Math.max(span, (maxErrors(target) + 1) * longestMatch(target));
    }
    folding = widest;
    rules = new MatchRules(query.matchesWholeWords(), !crossingLines.isEmpty(), model.allowsGaps());
    cutter =
        span > MAX_BOUNDED_SPAN
            ? WindowCutter.unbounded(!rules.crossesLines())
            : WindowCutter.forSpan((int) span, !rules.crossesLines());
  }

  private static boolean seesBeyondLine(Regex regex) {
    boolean sees =
        (regex instanceof Regex.OneOf one && one.set().contains('\n'))
            || (regex instanceof Regex.Assertion assertion && assertion.anchor().testsText());
    for (Regex part : regex.parts()) {
      sees = sees || seesBeyondLine(part);
    }
    return sees;
  }

  @Override
  public Query query() {
    return query;
  }

  @Override
  public int size() {
    return expressions.length;
  }

  @Override
  public int patternIndex(int target) {
    return target;
  }

  @Override
  public int characters(int target) {
    return expressions[target].shortest();
  }

  /** An expression has no one length, so that of the match stands for it. */
  @Override
  public int characters(int target, byte[] text, int start, int end) {
    return Utf8.countCharacters(text, start, end);
  }

  /** Aligns the string of the expression that is closest to the text. */
  @Override
  public Alignment align(int target, String text, int errors) {
    String nearest =
        errors == 0
            ? text
            : NearestString.of(compile(new int[] {target}, /* reversed= */ false), text, errors);
    return Aligner.align(nearest, text, Folding.NONE, model, CharacterClasses.LITERAL);
  }

  int maxErrors(int target) {
    return query.maxErrors(target);
  }

  /** Returns the most characters in a match. With no bound, that is more than any window has. */
  long longestMatch(int target) {
    return (long) expressions[target].longest() + model.maxShift(maxErrors(target));
  }

  boolean crossesLines(int target) {
    return crossingLines.get(target);
  }

  /** Returns the number of states in a target's automaton, or a little more. */
  int states(int target) {
    return expressions[target].automatonStates() + 1;
  }

  /** Returns the folding of the text in which the needles of all targets are sought. */
  Folding folding() {
    return folding;
  }

  ErrorModel errorModel() {
    return model;
  }

  WindowCutter cutter() {
    return cutter;
  }

  List<Factor> factors(int target) {
    return FactorExtractor.of(expressions[target], folding);
  }

  /** Returns one automaton for some targets. */
  Nfa compile(int[] members, boolean reversed) {
    List<Regex> chosen = new ArrayList<>();
    int[] errors = new int[members.length];
    for (int i = 0; i < members.length; i++) {
      chosen.add(expressions[members[i]]);
      errors[i] = maxErrors(members[i]);
    }
    return new Nfa(chosen, errors, rules, reversed);
  }
}
