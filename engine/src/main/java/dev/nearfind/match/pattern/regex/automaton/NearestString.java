package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.text.regex.Neighbour;
import dev.nearfind.text.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the string of an expression that the text of a match is closest to, for aligning the two.
 * It runs the NFA with a list of edits for each thread, so memory does not grow with the text.
 */
public final class NearestString {
  /**
   * A change that makes the text a string of the expression, and the changes before it.
   *
   * @param added the character to put at the offset, or -1
   * @param removed the chars to take away there
   */
  private record Edit(int offset, int added, int removed, @Nullable Edit earlier) {}

  private record Path(int state, int errors, @Nullable Edit latest) {
    Path to(int next) {
      return new Path(next, errors, latest);
    }

    Path with(int next, int offset, int added, int removed) {
      return new Path(next, errors + 1, new Edit(offset, added, removed, latest));
    }
  }

  private final Nfa nfa;
  private final String text;
  private final int maxErrors;

  /** For each state, one more than the offset at which it was last visited. */
  private final int[] visitedAt;

  private NearestString(Nfa nfa, String text, int maxErrors) {
    this.nfa = nfa;
    this.text = text;
    this.maxErrors = maxErrors;
    visitedAt = new int[nfa.size()];
  }

  /** Returns the string, given the automaton of one expression and a match with so many errors. */
  public static String of(Nfa nfa, String text, int errors) {
    List<Edit> edits = new ArrayList<>();
    Edit edit = new NearestString(nfa, text, errors).bestPath().latest();
    for (; edit != null; edit = edit.earlier()) {
      edits.add(edit);
    }
    StringBuilder nearest = new StringBuilder(text);
    for (Edit change : edits) {
      String added = change.added() < 0 ? "" : Character.toString(change.added());
      nearest.replace(change.offset(), change.offset() + change.removed(), added);
    }
    return nearest.toString();
  }

  private Path bestPath() {
    Queue<Path> paths = newQueue();
    paths.add(new Path(nfa.starts[0], 0, null));
    for (int at = 0; ; at = text.offsetByCodePoints(at, 1)) {
      Queue<Path> later = newQueue();
      for (Path path; (path = paths.poll()) != null && path.errors() <= maxErrors; ) {
        if (at == text.length() && nfa.kinds.get(path.state()) == Nfa.ACCEPT) {
          return path;
        }
        if (visitedAt[path.state()] != at + 1) {
          visitedAt[path.state()] = at + 1;
          extend(path, at, paths, later);
        }
      }
      paths = later;
    }
  }

  private static Queue<Path> newQueue() {
    return new PriorityQueue<>(Comparator.comparingInt(Path::errors));
  }

  private void extend(Path path, int at, Queue<Path> here, Queue<Path> later) {
    int state = path.state();
    int kind = nfa.kinds.get(state);
    int next = nfa.next.get(state);
    int c = at < text.length() ? text.codePointAt(at) : -1;
    if (kind == Nfa.FORK) {
      here.add(path.to(next));
      here.add(path.to(nfa.arguments.get(state)));
    } else if (kind == Nfa.TEST && mayHold(state, at)) {
      here.add(path.to(next));
    } else if (kind == Nfa.TAKE) {
      CodePointSet set = nfa.sets.get(nfa.arguments.get(state));
      later.add(
          set.contains(c)
              ? path.to(next)
              : path.with(next, at, example(set), Character.charCount(c)));
      if (nfa.rules.allowsGaps()) {
        here.add(path.with(next, at, example(set), 0));
      }
    }
    if (nfa.rules.allowsGaps()) {
      later.add(path.with(state, at, -1, Character.charCount(c)));
    }
  }

  /** What stands beside the match is not known, so at its ends every anchor is taken to hold. */
  private boolean mayHold(int state, int at) {
    return at == 0
        || at == text.length()
        || nfa.holds(
            state, Neighbour.of(text.codePointBefore(at)), Neighbour.of(text.codePointAt(at)));
  }

  /** Returns a member of a set to stand for it, and one that can be seen if there is any. */
  private static int example(CodePointSet set) {
    for (int range = 0; range < set.ranges(); range++) {
      if (set.last(range) >= ' ') {
        return Math.max(' ', set.first(range));
      }
    }
    return set.ranges() > 0 ? set.first(0) : 0xFFFD;
  }
}
