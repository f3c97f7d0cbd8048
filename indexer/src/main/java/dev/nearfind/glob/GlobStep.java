package dev.nearfind.glob;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * One element of a glob. A step maps the set of offsets in a path where it may start to the set
 * where it may end. There is no backtracking, so matching takes polynomial time.
 */
sealed interface GlobStep {
  /** Returns where this step may end, and leaves {@code starts} as it is. */
  BitSet advance(String path, BitSet starts);

  static BitSet advanceAll(List<GlobStep> steps, String path, BitSet starts) {
    BitSet offsets = starts;
    for (int i = 0; i < steps.size() && !offsets.isEmpty(); i++) {
      offsets = steps.get(i).advance(path, offsets);
    }
    return offsets;
  }

  /** Text that stands for itself. */
  record Literal(String text) implements GlobStep {
    @Override
    public BitSet advance(String path, BitSet starts) {
      BitSet ends = new BitSet();
      for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
        if (path.startsWith(text, at)) {
          ends.set(at + text.length());
        }
      }
      return ends;
    }
  }

  /** A question mark or a class: one character, never a slash. */
  record SingleCharacter(IntPredicate allowed) implements GlobStep {
    @Override
    public BitSet advance(String path, BitSet starts) {
      BitSet ends = new BitSet();
      for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
        // A star may have stopped between the two halves of a character.
        if (at < path.length() && !Character.isLowSurrogate(path.charAt(at))) {
          int c = path.codePointAt(at);
          if (c != '/' && allowed.test(c)) {
            ends.set(at + Character.charCount(c));
          }
        }
      }
      return ends;
    }
  }

  /** A star: any text within one name. */
  record Star() implements GlobStep {
    @Override
    public BitSet advance(String path, BitSet starts) {
      BitSet ends = new BitSet();
      for (int at = starts.nextSetBit(0); at >= 0; ) {
        int slash = path.indexOf('/', at);
        int last = slash < 0 ? path.length() : slash;
        ends.set(at, last + 1);
        at = starts.nextSetBit(last + 1);
      }
      return ends;
    }
  }

  /** Two stars and a slash: any number of whole folders. */
  record AnyFolders() implements GlobStep {
    @Override
    public BitSet advance(String path, BitSet starts) {
      BitSet ends = (BitSet) starts.clone();
      int slash = path.indexOf('/', starts.nextSetBit(0));
      for (; slash >= 0; slash = path.indexOf('/', slash + 1)) {
        ends.set(slash + 1);
      }
      return ends;
    }
  }

  /** Alternatives in braces. */
  record Alternatives(List<List<GlobStep>> alternatives) implements GlobStep {
    @Override
    public BitSet advance(String path, BitSet starts) {
      BitSet ends = new BitSet();
      for (List<GlobStep> alternative : alternatives) {
        ends.or(advanceAll(alternative, path, starts));
      }
      return ends;
    }
  }
}
