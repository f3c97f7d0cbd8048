package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.text.regex.Anchor;
import dev.nearfind.text.regex.Neighbour;
import dev.nearfind.text.regex.Regex;
import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.text.unicode.UnicodeProperties;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Thompson's automaton for one expression or for several, its <em>members</em>. It takes whole
 * characters, not bytes, so that an error is a character too. It belongs to one thread.
 */
public final class Nfa {
  /** A state that takes a character of the set whose index is its argument. */
  static final int TAKE = 0;

  /** A state that goes on to its next state, or with lower priority to its argument. */
  static final int FORK = 1;

  /** A state that goes on only where the anchor holds whose index is its argument. */
  static final int TEST = 2;

  /** The last state of the member that is its argument. */
  static final int ACCEPT = 3;

  final MatchRules rules;
  final IntList kinds = new IntList();
  final IntList next = new IntList();
  final IntList arguments = new IntList();
  final List<CodePointSet> sets = new ArrayList<>();

  /** For each member, its first state. */
  final int[] starts;

  /** For each member, the errors that it is allowed. */
  final int[] errors;

  final Alphabet alphabet;

  private final boolean reversed;
  private final List<Anchor> anchors = new ArrayList<>();
  private final Map<CodePointSet, Integer> setIndexes = new HashMap<>();

  /**
   * Compiles expressions.
   *
   * @param reversed whether the automaton is to read the text from right to left
   */
  public Nfa(List<Regex> members, int[] errors, MatchRules rules, boolean reversed) {
    this.errors = errors;
    this.rules = rules;
    this.reversed = reversed;
    starts = new int[members.size()];
    for (int member = 0; member < starts.length; member++) {
      starts[member] = build(members.get(member), add(ACCEPT, -1, member));
    }
    alphabet = new Alphabet(setsToTellApart());
  }

  private List<CodePointSet> setsToTellApart() {
    Set<CodePointSet> all = new HashSet<>(sets);
    all.add(CodePointSet.of('\n'));
    boolean words = rules.wholeWords();
    for (Anchor anchor : anchors) {
      words |= !anchor.testsLines() && !anchor.testsText();
      if (anchor.variant()) {
        all.add(anchor.testsLines() ? CodePointSet.of('\r') : CodePointSet.range(0, 0x7F));
      }
    }
    if (words) {
      all.add(UnicodeProperties.wordCharacters());
    }
    return new ArrayList<>(all);
  }

  private int add(int kind, int then, int argument) {
    kinds.add(kind);
    next.add(then);
    arguments.add(argument);
    return kinds.size() - 1;
  }

  /** Builds the states of an expression, which lead to {@code then}, and returns the first. */
  private int build(Regex regex, int then) {
    if (regex instanceof Regex.OneOf one) {
      Integer known = setIndexes.putIfAbsent(one.set(), sets.size());
      if (known == null) {
        sets.add(one.set());
      }
      return add(TAKE, then, known != null ? known : sets.size() - 1);
    }
    if (regex instanceof Regex.Assertion assertion) {
      anchors.add(assertion.anchor());
      return add(TEST, then, anchors.size() - 1);
    }
    if (regex instanceof Regex.Repetition repetition) {
      return buildRepetition(repetition, then);
    }
    List<Regex> parts = regex.parts();
    if (regex instanceof Regex.Alternation) {
      int first = build(parts.getLast(), then);
      for (int i = parts.size() - 2; i >= 0; i--) {
        first = add(FORK, build(parts.get(i), then), first);
      }
      return first;
    }
    int first = then;
    for (int i = 0; i < parts.size(); i++) {
      first = build(parts.get(reversed ? i : parts.size() - 1 - i), first);
    }
    return first;
  }

  private int buildRepetition(Regex.Repetition repetition, int then) {
    Regex body = repetition.body();
    int required = repetition.least();
    int first = then;
    if (repetition.most() == Regex.UNBOUNDED) {
      int loop = add(FORK, -1, -1);
      first = build(body, loop);
      aim(loop, repetition, first, then);
      if (required-- == 0) {
        // Where x can be empty, x* has to be (x+)? to prefer what ripgrep prefers.
        first = body.shortest() > 0 ? loop : aim(add(FORK, -1, -1), repetition, first, then);
      }
    } else {
      for (int optional = required; optional < repetition.most(); optional++) {
        first = aim(add(FORK, -1, -1), repetition, build(body, first), then);
      }
    }
    for (int i = 0; i < required; i++) {
      first = build(body, first);
    }
    return first;
  }

  private int aim(int fork, Regex.Repetition repetition, int repeat, int leave) {
    next.set(fork, repetition.isGreedy() ? repeat : leave);
    arguments.set(fork, repetition.isGreedy() ? leave : repeat);
    return fork;
  }

  int size() {
    return kinds.size();
  }

  /** Returns whether the anchor of a state holds between a character that was read and the next. */
  boolean holds(int state, Neighbour behind, Neighbour ahead) {
    Anchor anchor = anchors.get(arguments.get(state));
    return reversed ? anchor.holds(ahead, behind) : anchor.holds(behind, ahead);
  }

  /** Returns what a class is as a neighbour. If nothing tests neighbours, all are the same. */
  Neighbour neighbourOf(int characterClass) {
    if (anchors.isEmpty() && !rules.wholeWords()) {
      return Neighbour.OTHER;
    }
    return characterClass == alphabet.size()
        ? Neighbour.EDGE
        : Neighbour.of(alphabet.representative(characterClass));
  }

  /** Returns about how much memory it takes, with the working space for running it. */
  public long bytes() {
    return 64L * size() + alphabet.bytes();
  }
}
