package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.regex.Neighbour;
import java.util.Arrays;

/**
 * A deterministic automaton that is built from an {@link Nfa} as the text asks for its states. A
 * state stands for a list of threads, so errors cost nothing once it is known. When the states fill
 * their share of memory they are all forgotten, so a character costs at most one step of the NFA.
 * It belongs to one thread.
 *
 * <p>Whether a match ends at a place can depend on the next character, as with {@code \b}. So a
 * state says whether a match ended <em>before</em> the character that led to it.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals are packed into ints, and never stored.
public final class LazyDfa {
  private static final int UNKNOWN = Integer.MIN_VALUE;
  private static final Neighbour[] NEIGHBOURS = Neighbour.values();

  // A state's key is its header, then the members that accepted, and then its threads. The header
  // holds the character before it as a neighbour, these flags, and two numbers.
  private static final int NEIGHBOUR_MASK = 7;
  private static final int STARTING = 1 << 3;
  private static final int DEAD = 1 << 4;
  private static final int ERRORS_SHIFT = 5;
  private static final int ERRORS_MASK = (1 << 11) - 1;
  private static final int ACCEPTED_SHIFT = 16;

  /** About what a step of the NFA takes, and what it takes more for each state that it visits. */
  private static final int STEP_NANOS = 100;

  private static final int VISIT_NANOS = 10;

  final Nfa nfa;

  /** For each byte, its column. Bytes beyond ASCII share one in which nothing is ever known. */
  final int[] columns = new int[256];

  /**
   * A row for each state, and a state is known by the offset of its row. A row has a column for
   * each class, for the edge of the text and for the bytes beyond ASCII, and then the header. An
   * entry is negative unless it leads to a known state that neither accepts nor is dead.
   */
  int[] table = new int[0];

  /** States that a caller keeps between steps. They are renumbered when the rest is forgotten. */
  int[] held = new int[0];

  private final ThreadStepper stepper;
  private final boolean ordered;
  private final StateKeys keys = new StateKeys();
  private final int stride;
  private final long maxInts;
  private final WorkCounter work;
  private final int target;
  private final int[] key;

  /** The first states that have been asked for, by their errors and the neighbour before them. */
  private final int[] firstStates;

  private long nanos;
  private int restarts;

  /**
   * Makes an automaton with no states yet.
   *
   * @param ordered whether it finds the match that a backtracking matcher would, with no errors,
   *     and not the end of every span
   * @param target what its work is charged to
   */
  public LazyDfa(Nfa nfa, boolean ordered, long maxBytes, WorkCounter work, int target) {
    this.nfa = nfa;
    this.ordered = ordered;
    this.work = work;
    this.target = target;
    maxInts = maxBytes / Integer.BYTES;
    stepper = new ThreadStepper(nfa, ordered);
    stride = nfa.alphabet.size() + 3;
    key = new int[1 + nfa.starts.length + nfa.size()];
    firstStates = new int[(nfa.errors[0] + 2) * NEIGHBOURS.length];
    Arrays.fill(firstStates, UNKNOWN);
    for (int b = 0; b < columns.length; b++) {
      columns[b] = b < 0x80 ? nfa.alphabet.classOf(b) : nfa.alphabet.size() + 1;
    }
  }

  /** Returns the state from which a match may start anywhere, after a character of a class. */
  int unanchored(int classBefore) {
    return first(classBefore, -1);
  }

  /** Returns the state from which a match of the only member starts here, with so many errors. */
  int anchored(int classBefore, int errors) {
    return first(classBefore, errors);
  }

  private int first(int classBefore, int errors) {
    int before = nfa.neighbourOf(classBefore).ordinal();
    int slot = (errors + 1) * NEIGHBOURS.length + before;
    if (firstStates[slot] == UNKNOWN) {
      key[0] = before | (errors < 0 ? STARTING : 0);
      key[1] = ThreadStepper.thread(nfa.starts[0], Math.max(0, errors));
      firstStates[slot] = intern(key, errors < 0 ? 1 : 2);
    }
    return firstStates[slot];
  }

  /** Returns the state with the same threads, from which no further match starts. */
  int withoutStarts(int state) {
    int[] copy = keys.copy(state / stride);
    copy[0] &= ~STARTING;
    return intern(copy, copy.length);
  }

  /** Returns the state after a character. All others that are not held may then be invalid. */
  int next(int state, int characterClass) {
    int entry = table[state + characterClass];
    return entry == UNKNOWN ? computeNext(state, characterClass) : entry < 0 ? ~entry : entry;
  }

  private int computeNext(int state, int characterClass) {
    int number = state / stride;
    int header = header(state);
    boolean starting = (header & STARTING) != 0;
    int threads =
        stepper.step(
            keys.pool(),
            keys.start(number) + 1 + acceptedCount(state),
            keys.end(number),
            NEIGHBOURS[header & NEIGHBOUR_MASK],
            characterClass,
            starting);
    int accepted = stepper.accepted.size();
    starting &= !(ordered && accepted > 0);
    key[0] =
        nfa.neighbourOf(characterClass).ordinal()
            | (starting ? STARTING : threads == 0 ? DEAD : 0)
            | (stepper.errorsLeft + 1) << ERRORS_SHIFT
            | accepted << ACCEPTED_SHIFT;
    for (int i = 0; i < accepted; i++) {
      key[1 + i] = stepper.accepted.get(i);
    }
    stepper.copyThreads(key, 1 + accepted);
    long cost = STEP_NANOS + (long) VISIT_NANOS * (stepper.visits + threads);
    nanos += cost;
    work.charge(target, cost);
    if ((long) keys.size() * stride + keys.usedInts() > maxInts) {
      forgetStates();
      return intern(key, 1 + accepted + threads);
    }
    int next = intern(key, 1 + accepted + threads);
    table[state + characterClass] = accepted > 0 || isDead(next) ? ~next : next;
    return next;
  }

  private int intern(int[] stateKey, int length) {
    int known = keys.size();
    int state = keys.add(stateKey, length) * stride;
    if (keys.size() > known) {
      if (state + stride > table.length) {
        table = Arrays.copyOf(table, state + state / 2 + 4 * stride);
      }
      Arrays.fill(table, state, state + stride - 1, UNKNOWN);
      table[state + stride - 1] = stateKey[0];
    }
    return state;
  }

  private void forgetStates() {
    int[][] heldKeys = new int[held.length][];
    for (int i = 0; i < held.length; i++) {
      heldKeys[i] = keys.copy(held[i] / stride);
    }
    keys.clear();
    Arrays.fill(firstStates, UNKNOWN);
    restarts++;
    for (int i = 0; i < held.length; i++) {
      held[i] = intern(heldKeys[i], heldKeys[i].length);
    }
  }

  private int header(int state) {
    return table[state + stride - 1];
  }

  /** Returns whether no match can end after this state's character. */
  boolean isDead(int state) {
    return (header(state) & DEAD) != 0;
  }

  /** Returns the errors that the best match before this state's character had left, or -1. */
  int errorsLeft(int state) {
    return (header(state) >> ERRORS_SHIFT & ERRORS_MASK) - 1;
  }

  /** Returns how many members have a match that ends before this state's character. */
  int acceptedCount(int state) {
    return header(state) >>> ACCEPTED_SHIFT;
  }

  int acceptedMember(int state, int index) {
    return keys.pool()[keys.start(state / stride) + 1 + index];
  }

  /** Returns the class of the character that ends at a place, or that of the edge at the limit. */
  int classBefore(byte[] text, int at, int limit) {
    return at == limit ? nfa.alphabet.size() : classOf(text, startOfCharacter(text, at, limit), at);
  }

  /**
   * Returns the class of the character that starts at a place, or that of the edge at the limit.
   */
  int classAfter(byte[] text, int at, int limit) {
    return at == limit ? nfa.alphabet.size() : classOf(text, at, Utf8.next(text, at, limit));
  }

  int classOf(byte[] text, int from, int to) {
    return text[from] >= 0 ? columns[text[from]] : nfa.alphabet.classOf(text, from, to);
  }

  /** Steps back over a character. It splits malformed UTF-8 as {@link Utf8#next} does. */
  static int startOfCharacter(byte[] text, int end, int limit) {
    int start = Utf8.previous(text, end, limit);
    return start < end - 1 && text[start] >= 0 ? start + 1 : start;
  }

  /** Returns the estimated nanoseconds that building states has taken. */
  public long nanos() {
    return nanos;
  }

  /** Returns how often the states have been forgotten. */
  public int restarts() {
    return restarts;
  }

  public long bytes() {
    return (long) Integer.BYTES * (table.length + columns.length) + keys.bytes() + stepper.bytes();
  }
}
