package dev.nearfind.match.query;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.match.pattern.Targets;

/**
 * The targets of two parts of one query, numbered together in the order of their patterns. A part
 * is 0 or 1, and a target's <em>own index</em> is the one that its part knows it by.
 */
final class JoinedTargets implements Targets {
  private final Targets[] parts;

  /** For each target, twice its own index plus its part. */
  private final int[] origins;

  private final int[][] joinedIndexes;

  JoinedTargets(Targets first, Targets second) {
    parts = new Targets[] {first, second};
    origins = new int[first.size() + second.size()];
    joinedIndexes = new int[][] {new int[first.size()], new int[second.size()]};
    int[] next = new int[2];
    for (int target = 0; target < origins.length; target++) {
      boolean takesFirst =
          next[1] == second.size()
              || (next[0] < first.size()
                  && first.patternIndex(next[0]) < second.patternIndex(next[1]));
      int part = takesFirst ? 0 : 1;
      origins[target] = 2 * next[part] + part;
      joinedIndexes[part][next[part]++] = target;
    }
  }

  int part(int target) {
    return origins[target] & 1;
  }

  int ownIndex(int target) {
    return origins[target] >> 1;
  }

  int joinedIndex(int part, int ownIndex) {
    return joinedIndexes[part][ownIndex];
  }

  @Override
  public Query query() {
    return parts[0].query();
  }

  @Override
  public int size() {
    return origins.length;
  }

  @Override
  public int patternIndex(int target) {
    return parts[part(target)].patternIndex(ownIndex(target));
  }

  @Override
  public int characters(int target) {
    return parts[part(target)].characters(ownIndex(target));
  }

  @Override
  public int dependentOf(int target, int rank) {
    int own = parts[part(target)].dependentOf(ownIndex(target), rank);
    return own < 0 ? own : joinedIndex(part(target), own);
  }

  @Override
  public int characters(int target, byte[] text, int start, int end) {
    return parts[part(target)].characters(ownIndex(target), text, start, end);
  }

  @Override
  public Alignment align(int target, String text, int errors) {
    return parts[part(target)].align(ownIndex(target), text, errors);
  }
}
