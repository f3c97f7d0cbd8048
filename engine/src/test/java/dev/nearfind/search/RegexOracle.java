package dev.nearfind.search;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The definition of the matches of a regular expression, as slow and obvious code that shares
 * nothing with the product. It knows the syntax that {@link RandomRegexCase} writes.
 */
final class RegexOracle {
  /** Takes one character, or tests a place, or neither. Then it goes on, to the preferred first. */
  private static final class State {
    final List<State> after = new ArrayList<>();
    IntPredicate takes;
    BiPredicate<int[], Integer> holds = (text, at) -> true;

    State(State... after) {
      this.after.addAll(List.of(after));
    }
  }

  private record Step(State state, int at, int errors) {}

  private final Query query;
  private final int pattern;
  private final Function<String, int[]> fold;
  private final int[] source;
  private int next;
  private final State accept = new State();
  private final State first;

  RegexOracle(Query query, int pattern, Function<String, int[]> fold) {
    this.query = query;
    this.pattern = pattern;
    this.fold = fold;
    source = query.patterns().get(pattern).codePoints().toArray();
    first = alternation().apply(accept);
  }

  private boolean take(char c) {
    boolean found = next < source.length && source[next] == c;
    next += found ? 1 : 0;
    return found;
  }

  /** Each part of an expression is read as a function that builds its states before a given one. */
  private UnaryOperator<State> alternation() {
    UnaryOperator<State> left = sequence();
    if (!take('|')) {
      return left;
    }
    UnaryOperator<State> right = alternation();
    return then -> new State(left.apply(then), right.apply(then));
  }

  private UnaryOperator<State> sequence() {
    if (next == source.length || source[next] == '|' || source[next] == ')') {
      return then -> then;
    }
    UnaryOperator<State> head = repeated(atom());
    UnaryOperator<State> rest = sequence();
    return then -> head.apply(rest.apply(then));
  }

  private UnaryOperator<State> repeated(UnaryOperator<State> body) {
    int[] counts =
        take('*')
            ? new int[] {0, -1}
            : take('+')
                ? new int[] {1, -1}
                : take('?') ? new int[] {0, 1} : take('{') ? new int[] {number(), number()} : null;
    if (counts == null) {
      return body;
    }
    boolean lazy = take('?');
    return leave -> {
      State then = leave;
      for (int i = 0; i < (counts[1] < 0 ? 1 : counts[1] - counts[0]); i++) {
        State fork = new State(leave);
        fork.after.add(lazy ? 1 : 0, body.apply(counts[1] < 0 ? fork : then));
        then = fork;
      }
      for (int i = 0; i < counts[0]; i++) {
        then = body.apply(then);
      }
      return then;
    };
  }

  /** Reads a number, and the comma or brace after it. */
  private int number() {
    int value = 0;
    while (!take(',') && !take('}')) {
      value = 10 * value + source[next++] - '0';
    }
    return value;
  }

  private UnaryOperator<State> atom() {
    int c = source[next++];
    if (c == '(') {
      UnaryOperator<State> inner = alternation();
      next++;
      return inner;
    }
    return switch (c == '\\' ? "\\" + Character.toString(source[next++]) : Character.toString(c)) {
      case "^" -> testing((text, at) -> at == 0 || text[at - 1] == '\n');
      case "$" -> testing((text, at) -> at == text.length || text[at] == '\n');
      case "\\A" -> testing((text, at) -> at == 0);
      case "\\z" -> testing((text, at) -> at == text.length);
      case "\\b" -> testing((text, at) -> isWord(text, at - 1) != isWord(text, at));
      case "\\B" -> testing((text, at) -> isWord(text, at - 1) == isWord(text, at));
      case "\\d" -> taking(Character::isDigit);
      case "\\s" -> taking(Character::isWhitespace);
      case "\\w" -> taking(RegexOracle::isWord);
      case "." -> taking(other -> other != '\n');
      case "[" -> taking(bracketed());
      default -> taking(other -> same(c, other));
    };
  }

  private IntPredicate bracketed() {
    boolean negated = take('^');
    List<Integer> members = new ArrayList<>();
    while (!take(']')) {
      int low = source[next++];
      IntStream.rangeClosed(low, take('-') ? source[next++] : low).forEach(members::add);
    }
    return c -> members.stream().anyMatch(member -> same(member, c)) != negated;
  }

  private boolean same(int a, int b) {
    return Arrays.equals(fold.apply(Character.toString(a)), fold.apply(Character.toString(b)));
  }

  private static UnaryOperator<State> taking(IntPredicate takes) {
    Map<Integer, Boolean> known = new HashMap<>();
    return then -> {
      State state = new State(then);
      state.takes = c -> known.computeIfAbsent(c, takes::test);
      return state;
    };
  }

  private static UnaryOperator<State> testing(BiPredicate<int[], Integer> holds) {
    return then -> {
      State state = new State(then);
      state.holds = holds;
      return state;
    };
  }

  private static boolean isWord(int c) {
    return c == '_'
        || Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static boolean isWord(int[] text, int at) {
    return at >= 0 && at < text.length && isWord(text[at]);
  }

  /** Returns the matches in a text, in no order. */
  List<Oracle.Span> matches(String text) {
    List<Oracle.Span> found = new ArrayList<>();
    int offset = 0;
    for (String line : query.matchesAcrossLines() ? new String[] {text} : text.split("\n", -1)) {
      int[] characters = line.codePoints().toArray();
      addMatches(characters, offset, found);
      offset += characters.length + 1;
    }
    return found;
  }

  private void addMatches(int[] text, int offset, List<Oracle.Span> found) {
    BitSet taken = new BitSet();
    taken.set(text.length);
    for (int errors = 0; errors <= query.maxErrors(pattern); errors++) {
      // A step that led to no match from one start leads to none from the next.
      Set<Step> seen = new HashSet<>();
      for (int start = 0; start < text.length; start++) {
        if (!taken.get(start) && !(query.matchesWholeWords() && isWord(text, start - 1))) {
          int end = end(text, start, taken.nextSetBit(start), errors, seen);
          if (end > 0) {
            seen = new HashSet<>();
            found.add(new Oracle.Span(offset + start, offset + end, pattern, false, errors));
            taken.set(start, end);
          }
        }
      }
    }
  }

  /** Backtracks. With no errors it returns the first end that it meets, and else the furthest. */
  private int end(int[] text, int start, int limit, int errors, Set<Step> seen) {
    boolean gaps = query.distance() != Distance.HAMMING;
    int furthest = -1;
    Deque<Step> stack = new ArrayDeque<>(List.of(new Step(first, start, 0)));
    for (Step step; (step = stack.poll()) != null; ) {
      State state = step.state();
      int at = step.at();
      if (at > limit || step.errors() > errors || !seen.add(step)) {
        continue;
      }
      if (state == accept && !(query.matchesWholeWords() && isWord(text, at))) {
        if (errors == 0) {
          return at;
        }
        furthest = Math.max(furthest, at);
      }
      if (gaps) {
        stack.push(new Step(state, at + 1, step.errors() + 1));
      }
      for (State after : state.holds.test(text, at) ? state.after.reversed() : List.<State>of()) {
        if (state.takes == null) {
          stack.push(new Step(after, at, step.errors()));
          continue;
        }
        if (at < text.length) {
          stack.push(new Step(after, at + 1, step.errors() + (state.takes.test(text[at]) ? 0 : 1)));
        }
        if (gaps) {
          stack.push(new Step(after, at, step.errors() + 1));
        }
      }
    }
    return furthest;
  }
}
