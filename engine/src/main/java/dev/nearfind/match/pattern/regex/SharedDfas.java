package dev.nearfind.match.pattern.regex;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.pattern.regex.automaton.EndScanner;
import dev.nearfind.match.pattern.regex.automaton.LazyDfa;
import dev.nearfind.match.pattern.regex.automaton.Nfa;
import dev.nearfind.match.pattern.regex.factor.ClassRunScanner;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Seeks many expressions in few passes, with one DFA for each group of them. Together they can have
 * far more states than apart, so a group whose states keep being forgotten is split in two. It
 * belongs to one thread.
 */
final class SharedDfas {
  /** Each new state costs time for every member that has a thread in it. */
  static final int MAX_MEMBERS = 256;

  private static final int MAX_NFA_STATES = 1 << 16;
  private static final long ALL_BYTES = 64 << 20;
  private static final long MAX_GROUP_BYTES = 8 << 20;
  private static final long MIN_GROUP_BYTES = 256 << 10;

  /** Groups are split only while there are fewer than this, since they share the memory. */
  private static final int MAX_GROUPS_BY_SPLITTING = 16;

  private final RegexTargets targets;
  private final ClassRunScanner.Sink hits;
  private final WorkCounter work;
  private final List<Group> groups = new ArrayList<>();

  SharedDfas(RegexTargets targets, int[] members, ClassRunScanner.Sink hits, WorkCounter work) {
    this.targets = targets;
    this.hits = hits;
    this.work = work;
    IntList bounds = new IntList();
    for (int i = 0, first = 0, states = 0;
        i < members.length;
        states += targets.states(members[i++])) {
      if (i == 0
          || i - first == MAX_MEMBERS
          || states + targets.states(members[i]) > MAX_NFA_STATES) {
        bounds.add(i);
        first = i;
        states = 0;
      }
    }
    int count = bounds.size();
    bounds.add(members.length);
    for (int i = 0; i < count; i++) {
      groups.add(new Group(Arrays.copyOfRange(members, bounds.get(i), bounds.get(i + 1)), count));
    }
  }

  void scan(Window window, int from, int to) {
    for (int i = groups.size() - 1; i >= 0; i--) {
      Group group = groups.get(i);
      group.scanner.scan(window, from, to);
      work.charge(group.members[0], (long) ((to - from) * Costs.Expressions.DFA_BYTE));
      int size = group.members.length;
      if (group.isThrashing(to - from) && size > 1 && groups.size() < MAX_GROUPS_BY_SPLITTING) {
        int count = groups.size() + 1;
        groups.set(i, new Group(Arrays.copyOfRange(group.members, 0, size / 2), count));
        groups.add(new Group(Arrays.copyOfRange(group.members, size / 2, size), count));
      }
    }
  }

  private final class Group implements EndScanner.Sink {
    final int[] members;
    final LazyDfa dfa;
    final EndScanner scanner;

    // The DFA's counts when its states were last forgotten, and the text that it has read since.
    int restarts;
    long nanos;
    long bytes;

    /** Makes one of so many groups. */
    Group(int[] members, int count) {
      this.members = members;
      long memory = Math.clamp(ALL_BYTES / 2 / count, MIN_GROUP_BYTES, MAX_GROUP_BYTES);
      Nfa nfa = targets.compile(members, /* reversed= */ false);
      dfa = new LazyDfa(nfa, /* ordered= */ false, memory, work, members[0]);
      scanner = new EndScanner(dfa, this);
    }

    /** Notes a scan, and returns whether building states costs more than a second pass would. */
    boolean isThrashing(int scanned) {
      bytes += scanned;
      if (dfa.restarts() == restarts) {
        return false;
      }
      boolean thrashing = dfa.nanos() - nanos > 2 * bytes * Costs.Expressions.DFA_BYTE;
      restarts = dfa.restarts();
      nanos = dfa.nanos();
      bytes = 0;
      return thrashing;
    }

    @Override
    public void found(int member, int from, int to) {
      hits.addHit(members[member], from, to);
    }
  }
}
