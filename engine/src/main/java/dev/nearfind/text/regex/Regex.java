package dev.nearfind.text.regex;

import dev.nearfind.text.unicode.CodePointSet;
import java.util.List;

/**
 * A regular expression, or a part of one, as a tree. Flags have been applied: with case ignored, a
 * letter is the set of its forms. Immutable.
 */
public abstract sealed class Regex {
  /** Stands for a length or a number of repetitions that has no bound. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private final int shortest;
  private final int longest;

  /** The characters and anchors once repetitions are written out. */
  final int states;

  /** The same with the forks between them. */
  final int statesAndForks;

  final int height;

  private Regex(long shortest, long longest, long states, long statesAndForks, int height) {
    this.shortest = saturate(shortest);
    this.longest = saturate(longest);
    this.states = saturate(states);
    this.statesAndForks = saturate(statesAndForks);
    this.height = height;
  }

  private static int saturate(long value) {
    return (int) Math.min(value, UNBOUNDED);
  }

  /** Returns the fewest characters in a string that it matches. */
  public int shortest() {
    return shortest;
  }

  /** Returns the most characters in a string that it matches, or {@link #UNBOUNDED}. */
  public int longest() {
    return longest;
  }

  /** Returns the most states that its automaton needs. */
  public int automatonStates() {
    return statesAndForks;
  }

  /** Returns the expressions that it is made of. */
  public List<Regex> parts() {
    return List.of();
  }

  /** Returns the number of states of its automaton, with every repetition written out. */
  public int size() {
    return statesAndForks;
  }

  /** Returns the parts one after the other. With none, that is the empty string. */
  static Regex sequence(List<Regex> parts) {
    return parts.size() == 1 ? parts.getFirst() : new Sequence(parts, new Totals(parts));
  }

  /** Returns any of the branches. Where each is one character, that is a set. */
  static Regex alternation(List<Regex> branches) {
    if (branches.size() == 1) {
      return branches.getFirst();
    }
    CodePointSet.Builder union = new CodePointSet.Builder();
    for (Regex branch : branches) {
      if (!(branch instanceof OneOf one)) {
        return new Alternation(branches, new Totals(branches));
      }
      union.add(one.set);
    }
    return new OneOf(union.build());
  }

  /** One character of a set. */
  public static final class OneOf extends Regex {
    private final CodePointSet set;

    OneOf(CodePointSet set) {
      super(1, 1, 1, 1, 1);
      this.set = set;
    }

    public CodePointSet set() {
      return set;
    }
  }

  /** The empty string, at a place where an anchor holds. */
  public static final class Assertion extends Regex {
    private final Anchor anchor;

    Assertion(Anchor anchor) {
      super(0, 0, 1, 1, 1);
      this.anchor = anchor;
    }

    public Anchor anchor() {
      return anchor;
    }
  }

  /** Its parts, one after the other. */
  public static final class Sequence extends Regex {
    private final List<Regex> parts;

    private Sequence(List<Regex> parts, Totals all) {
      super(all.shortest, all.longest, Math.max(1, all.states), all.statesAndForks, all.height + 1);
      this.parts = List.copyOf(parts);
    }

    @Override
    public List<Regex> parts() {
      return parts;
    }
  }

  /** Any of its parts, of which the earlier ones are preferred. */
  public static final class Alternation extends Regex {
    private final List<Regex> parts;

    private Alternation(List<Regex> parts, Totals all) {
      super(
          all.leastShortest,
          all.mostLongest,
          all.states,
          all.statesAndForks + parts.size(),
          all.height + 1);
      this.parts = List.copyOf(parts);
    }

    @Override
    public List<Regex> parts() {
      return parts;
    }
  }

  /** A body that stands several times in a row. */
  public static final class Repetition extends Regex {
    private final Regex body;
    private final int least;
    private final int most;
    private final boolean greedy;

    Repetition(Regex body, int least, int most, boolean greedy) {
      super(
          (long) body.shortest * least,
          (long) body.longest * most,
          Math.max(1, body.states * copies(least, most)),
          body.statesAndForks * copies(least, most) + (most == UNBOUNDED ? 2 : most - least),
          body.height + 1);
      this.body = body;
      this.least = least;
      this.most = most;
      this.greedy = greedy;
    }

    private static long copies(int least, int most) {
      return most == UNBOUNDED ? Math.max(1, least) : most;
    }

    public Regex body() {
      return body;
    }

    public int least() {
      return least;
    }

    /** Returns the most repetitions, or {@link #UNBOUNDED}. */
    public int most() {
      return most;
    }

    /** Returns whether more repetitions are preferred to fewer. */
    public boolean isGreedy() {
      return greedy;
    }

    @Override
    public List<Regex> parts() {
      return List.of(body);
    }
  }

  /** The sums and extremes of the measures of some parts. */
  private static final class Totals {
    long shortest;
    long longest;
    long states;
    long statesAndForks;
    int leastShortest = UNBOUNDED;
    int mostLongest;
    int height;

    Totals(List<Regex> parts) {
      for (Regex part : parts) {
        shortest += part.shortest;
        longest += part.longest;
        states += part.states;
        statesAndForks += part.statesAndForks;
        leastShortest = Math.min(leastShortest, part.shortest);
        mostLongest = Math.max(mostLongest, part.longest);
        height = Math.max(height, part.height);
      }
    }
  }
}
