package dev.nearfind.match.exact;

import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.LongIntHashMap;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The string-matching automaton. Its states are the prefixes of the needles, and after each byte it
 * is in the longest one that ends there. For one needle, state q is the prefix of length q; for
 * many, this is Aho-Corasick.
 */
public final class Automaton implements ExactMatcher {
  /** A full table of transitions is built up to 32 MB; beyond, failure links are followed. */
  private static final int MAX_TABLE_CELLS = 1 << 23;

  private final PackedByteStrings needles;
  private final LongIntHashMap edges = new LongIntHashMap();
  private final int[] needleAt;
  private final int[] failure;

  /** The nearest state on the chain of failure links, itself included, where a needle ends. */
  private final int[] output;

  /** Bytes that are in no needle share class 0. */
  private final int[] classOf = new int[256];

  private int classes = 1;
  private int @Nullable [] table;

  public Automaton(PackedByteStrings needles) {
    this(needles, MAX_TABLE_CELLS);
  }

  Automaton(PackedByteStrings needles, int maxTableCells) {
    this.needles = needles;
    IntList parents = new IntList();
    IntList labels = new IntList();
    int[] ends = buildTrie(parents, labels);
    int states = parents.size();
    needleAt = new int[states];
    failure = new int[states];
    output = new int[states];
    Arrays.fill(needleAt, -1);
    for (int needle = 0; needle < ends.length; needle++) {
      needleAt[ends[needle]] = needle;
    }
    for (int state = 1; state < states; state++) {
      int parent = parents.get(state);
      failure[state] = parent == 0 ? 0 : follow(failure[parent], labels.get(state));
      output[state] = needleAt[state] >= 0 ? state : output[failure[state]];
    }
    if ((long) states * classes <= maxTableCells) {
      table = buildTable(states);
    }
  }

  /** Grows all needles a byte at a time, so that shorter prefixes get lower states. */
  private int[] buildTrie(IntList parents, IntList labels) {
    parents.add(0);
    labels.add(0);
    int[] reached = new int[needles.size()];
    int[] growing = IntStream.range(0, needles.size()).toArray();
    for (int depth = 0, count = growing.length; count > 0; depth++) {
      int still = 0;
      for (int i = 0; i < count; i++) {
        int needle = growing[i];
        int b = needles.bytes()[needles.start(needle) + depth] & 0xFF;
        if (classOf[b] == 0) {
          classOf[b] = classes++;
        }
        long edge = edge(reached[needle], classOf[b]);
        if (edges.get(edge) < 0) {
          edges.put(edge, parents.size());
          parents.add(reached[needle]);
          labels.add(classOf[b]);
        }
        reached[needle] = edges.get(edge);
        if (depth + 1 < needles.length(needle)) {
          growing[still++] = needle;
        }
      }
      count = still;
    }
    return reached;
  }

  private int[] buildTable(int states) {
    int[] cells = new int[states * classes];
    for (int state = 0; state < states; state++) {
      for (int label = 1; label < classes; label++) {
        int child = edges.get(edge(state, label));
        cells[state * classes + label] =
            child >= 0 ? child : cells[failure[state] * classes + label];
      }
    }
    return cells;
  }

  private static long edge(int state, int label) {
    return (long) state << 9 | label;
  }

  private int follow(int from, int label) {
    for (int state = from; ; state = failure[state]) {
      int child = edges.get(edge(state, label));
      if (child >= 0 || state == 0) {
        return Math.max(child, 0);
      }
    }
  }

  /** The transition function. */
  int next(int state, byte b) {
    int label = classOf[b & 0xFF];
    return table != null ? table[state * classes + label] : follow(state, label);
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    int state = 0;
    for (int at = from; at < to; at++) {
      state = next(state, text[at]);
      for (int end = output[state]; end != 0; end = output[failure[end]]) {
        sink.found(needleAt[end], at + 1 - needles.length(needleAt[end]));
      }
    }
  }
}
