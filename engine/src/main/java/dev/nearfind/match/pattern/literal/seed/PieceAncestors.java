package dev.nearfind.match.pattern.literal.seed;

/**
 * The ancestors of a piece in the tree of hierarchical verification (Navarro and Baeza-Yates). The
 * k+1 pieces are the leaves of a binary tree, and a node of n pieces may have n-1 errors. If a node
 * keeps within its errors, so does one of its children. So every match has an intact piece whose
 * ancestors all keep within theirs, and a hit can be dropped at the first ancestor that does not.
 * Reusable: call {@link #load} for each piece. Not thread-safe.
 */
final class PieceAncestors {
  /** More than the depth of a tree of 1,001 pieces. */
  private static final int MAX_DEPTH = 16;

  // The first piece of each ancestor and the piece after its last, from the root down.
  private final int[] firsts = new int[MAX_DEPTH];
  private final int[] ends = new int[MAX_DEPTH];
  private int count;

  void load(int piece, int pieces) {
    count = 0;
    for (int first = 0, end = pieces; end - first > 1; count++) {
      firsts[count] = first;
      ends[count] = end;
      // The left child gets an even number of pieces, so that leaves pair up under parents that
      // allow one error.
      // At most one leaf is unpaired.
      int middle = first + (end - first == 2 ? 1 : (end - first + 2) / 4 * 2);
      first = piece < middle ? first : middle;
      end = piece < middle ? middle : end;
    }
  }

  /**
   * Returns the number of ancestors. Level 0 is the parent, and the last level the whole target.
   */
  int levels() {
    return count;
  }

  int firstPiece(int level) {
    return firsts[count - 1 - level];
  }

  int lastPiece(int level) {
    return ends[count - 1 - level] - 1;
  }

  int errors(int level) {
    return lastPiece(level) - firstPiece(level);
  }
}
