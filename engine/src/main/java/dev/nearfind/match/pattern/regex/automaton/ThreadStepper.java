package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.text.regex.Neighbour;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves a list of threads of an {@link Nfa} over one character. A <em>thread</em> is a state with
 * the errors that it has left, packed into an int. Of the threads in one state, only the one with
 * the most errors left is kept, as in the algorithm of Wu and Manber.
 */
final class ThreadStepper {
  private static final int STATE_BITS = 21;
  private static final int MOST_ERRORS = (1 << (Integer.SIZE - 1 - STATE_BITS)) - 1;

  /** The threads that start at a place are kept for each class, up to so many in all. */
  private static final int MAX_KEPT_THREADS = 1 << 18;

  private static final int NEIGHBOURS = Neighbour.values().length;

  private final Nfa nfa;

  /** Whether threads are in order of priority, and the first that accepts ends those after it. */
  private final boolean ordered;

  private final int[] firstThreads;
  private final int[] @Nullable [] started;
  private int keptThreads;

  // A state has been visited, or has a thread in the output, if its entry equals the stamp.
  private final long[] visitedAt;
  private final long[] outputAt;
  private long stamp;

  private final int[] errorsInOutput;
  private final IntList output = new IntList();
  private final IntList stack = new IntList();

  /** The states that a deletion reaches, which have one error less left than the present ones. */
  private IntList afterDeletion = new IntList();

  private IntList spare = new IntList();
  private Neighbour behind = Neighbour.EDGE;
  private Neighbour ahead = Neighbour.EDGE;

  /** The character to step over, or -1 if no thread may take what comes next. */
  private int character;

  /** The members that accepted before the character. */
  final IntList accepted = new IntList();

  /** The most errors that an accepting thread had left, or -1 if none accepted. */
  int errorsLeft;

  /** The states that were visited in the latest step. */
  int visits;

  ThreadStepper(Nfa nfa, boolean ordered) {
    this.nfa = nfa;
    this.ordered = ordered;
    visitedAt = new long[nfa.size()];
    outputAt = new long[nfa.size()];
    errorsInOutput = new int[nfa.size()];
    started = new int[NEIGHBOURS * (nfa.alphabet.size() + 1)][];
    firstThreads = new int[nfa.starts.length];
    for (int member = 0; member < firstThreads.length; member++) {
      firstThreads[member] = thread(nfa.starts[member], ordered ? 0 : nfa.errors[member]);
    }
    Arrays.sort(firstThreads);
  }

  /** Packs a thread. Those with more errors left sort first. */
  static int thread(int state, int errorsLeft) {
    return (MOST_ERRORS - errorsLeft) << STATE_BITS | state;
  }

  private static int stateOf(int thread) {
    return thread & ((1 << STATE_BITS) - 1);
  }

  private static int errorsOf(int thread) {
    return MOST_ERRORS - (thread >> STATE_BITS);
  }

  /**
   * Steps over a character of a class, and returns the number of threads after it.
   *
   * @param starting whether a match may also start before the character
   */
  int step(
      int[] threads, int from, int to, Neighbour before, int characterClass, boolean starting) {
    behind = before;
    ahead = nfa.neighbourOf(characterClass);
    character =
        characterClass < nfa.alphabet.size() ? nfa.alphabet.representative(characterClass) : -1;
    character = character == '\n' && !nfa.rules.crossesLines() ? -1 : character;
    visits = 0;
    int[] fresh =
        starting && !(nfa.rules.wholeWords() && before.isWord()) ? started(characterClass) : null;
    advance(threads, from, to);
    if (fresh != null && !(ordered && errorsLeft >= 0)) {
      for (int thread : fresh) {
        emit(stateOf(thread), errorsOf(thread));
      }
    }
    return output.size();
  }

  /** Copies the threads that the latest step gave. Equal sets of them come in the same order. */
  void copyThreads(int[] into, int at) {
    for (int i = 0; i < output.size(); i++) {
      into[at + i] = thread(output.get(i), errorsInOutput[output.get(i)]);
    }
    if (!ordered) {
      Arrays.sort(into, at, at + output.size());
    }
  }

  /** Returns what becomes of the first threads. A large alternation makes that worth keeping. */
  @SuppressWarnings("EnumOrdinal") // It only indexes an array.
  private int[] started(int characterClass) {
    int slot = characterClass * NEIGHBOURS + behind.ordinal();
    int[] threads = started[slot];
    if (threads == null) {
      advance(firstThreads, 0, firstThreads.length);
      threads = new int[output.size()];
      copyThreads(threads, 0);
      if (keptThreads < MAX_KEPT_THREADS) {
        keptThreads += threads.length;
        started[slot] = threads;
      }
    }
    return threads;
  }

  private void advance(int[] threads, int from, int to) {
    stamp++;
    output.truncate(0);
    accepted.truncate(0);
    errorsLeft = -1;
    int at = from;
    // A state is first visited with the most errors that it can have left.
    for (int left = from < to ? errorsOf(threads[from]) : -1; left >= 0; left--) {
      IntList deleted = afterDeletion;
      afterDeletion = spare;
      spare = deleted;
      for (int i = 0; i < deleted.size(); i++) {
        follow(deleted.get(i), left);
      }
      deleted.truncate(0);
      for (; at < to && errorsOf(threads[at]) == left; at++) {
        follow(stateOf(threads[at]), left);
      }
    }
  }

  /** Visits all that a state reaches with no character and no error, the preferred first. */
  private void follow(int first, int left) {
    for (int state = first; !(ordered && errorsLeft >= 0); ) {
      int then = visitedAt[state] == stamp ? -1 : visit(state, left);
      if (then < 0 && stack.size() == 0) {
        return;
      }
      state = then >= 0 ? then : pop();
    }
    stack.truncate(0);
  }

  private int pop() {
    int state = stack.get(stack.size() - 1);
    stack.truncate(stack.size() - 1);
    return state;
  }

  /** Returns the state to visit next, or -1. */
  private int visit(int state, int left) {
    visitedAt[state] = stamp;
    visits++;
    int kind = nfa.kinds.get(state);
    int next = nfa.next.get(state);
    if (kind == Nfa.FORK) {
      stack.add(nfa.arguments.get(state));
      return next;
    }
    boolean gap = left > 0 && nfa.rules.allowsGaps();
    if (gap) {
      emit(state, left - 1); // The text has a character too many.
    }
    if (kind == Nfa.TEST) {
      return nfa.holds(state, behind, ahead) ? next : -1;
    }
    if (kind == Nfa.TAKE) {
      emit(next, nfa.sets.get(nfa.arguments.get(state)).contains(character) ? left : left - 1);
      if (gap) {
        afterDeletion.add(next); // The text lacks a character.
      }
    } else if (!(nfa.rules.wholeWords() && ahead.isWord())) {
      accepted.add(nfa.arguments.get(state));
      errorsLeft = Math.max(errorsLeft, left);
    }
    return -1;
  }

  private void emit(int state, int left) {
    if (left < 0 || character < 0) {
      return;
    }
    if (outputAt[state] != stamp) {
      outputAt[state] = stamp;
      output.add(state);
      errorsInOutput[state] = left;
    } else {
      errorsInOutput[state] = Math.max(left, errorsInOutput[state]);
    }
  }

  long bytes() {
    return (long) Integer.BYTES * (keptThreads + started.length);
  }
}
