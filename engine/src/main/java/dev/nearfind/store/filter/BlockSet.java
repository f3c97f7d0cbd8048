package dev.nearfind.store.filter;

import dev.nearfind.util.collect.IntList;

/**
 * A bit set of a segment's blocks that knows which of its words are not zero. Most targets of a
 * list have few candidates, and work on those then takes no longer in a large segment than in a
 * small one.
 */
final class BlockSet {
  private long[] bits;

  /** The positions of the words of {@link #bits} that are not zero, in no order. */
  private int[] used;

  private int usedCount;
  private int size;

  // The next contents are built in these while the present ones are read. Between calls, all spare
  // bits are zero.
  private long[] spareBits;
  private int[] spareUsed;

  BlockSet(int words) {
    bits = new long[words];
    spareBits = new long[words];
    used = new int[words];
    spareUsed = new int[words];
  }

  int size() {
    return size;
  }

  /** Returns the number of words that are not zero. */
  int usedWords() {
    return usedCount;
  }

  /** Returns the bits themselves, to be read before the set next changes. */
  long[] bits() {
    return bits;
  }

  void clear() {
    for (int i = 0; i < usedCount; i++) {
      bits[used[i]] = 0;
    }
    usedCount = 0;
    size = 0;
  }

  /** Becomes the intersection of two other bit sets. */
  void setToIntersection(long[] first, long[] second) {
    clear();
    for (int w = 0; w < first.length; w++) {
      add(w, first[w] & second[w]);
    }
  }

  /**
   * Becomes the blocks of a list that are in a bit set, which may be this one's own. The list may
   * be in any order, and may repeat a block.
   */
  void setToIntersection(int[] list, long[] within) {
    long[] nextBits = spareBits;
    int[] nextUsed = spareUsed;
    int nextUsedCount = 0;
    int nextSize = 0;
    for (int block : list) {
      int w = block / Long.SIZE;
      long bit = 1L << block;
      if ((within[w] & ~nextBits[w] & bit) != 0) {
        if (nextBits[w] == 0) {
          nextUsed[nextUsedCount++] = w;
        }
        nextBits[w] |= bit;
        nextSize++;
      }
    }
    clear();
    spareBits = bits;
    spareUsed = used;
    bits = nextBits;
    used = nextUsed;
    usedCount = nextUsedCount;
    size = nextSize;
  }

  /** Keeps only the blocks that are in another bit set. */
  void retain(long[] other) {
    int before = usedCount;
    usedCount = 0;
    size = 0;
    for (int i = 0; i < before; i++) {
      int w = used[i];
      bits[w] &= other[w];
      add(w, bits[w]);
    }
  }

  /** Stores a word whose position is not yet among the used ones. */
  private void add(int w, long word) {
    if (word != 0) {
      bits[w] = word;
      used[usedCount++] = w;
      size += Long.bitCount(word);
    }
  }

  /** Adds a block, and returns whether it is new. */
  boolean add(int block) {
    int w = block / Long.SIZE;
    if ((bits[w] & 1L << block) != 0) {
      return false;
    }
    if (bits[w] == 0) {
      used[usedCount++] = w;
    }
    bits[w] |= 1L << block;
    size++;
    return true;
  }

  /**
   * Adds the block before each member, again and again, for as long as that one is in a bit set.
   */
  void extendBackwards(long[] joinable) {
    for (int i = 0, before = usedCount; i < before; i++) {
      int w = used[i];
      long joined = joinable[w] << 1 | (w > 0 ? joinable[w - 1] >>> (Long.SIZE - 1) : 0);
      for (long word = bits[w] & joined; word != 0; word &= word - 1) {
        int block = w * Long.SIZE + Long.numberOfTrailingZeros(word) - 1;
        while (block >= 0 && (joinable[block / Long.SIZE] & 1L << block) != 0 && add(block)) {
          block--;
        }
      }
    }
  }

  /** Sets the bits of these blocks in another bit set. */
  void addTo(long[] union) {
    for (int i = 0; i < usedCount; i++) {
      union[used[i]] |= bits[used[i]];
    }
  }

  /** Appends a label and a block for each block, in no order. */
  void appendPairs(int label, IntList pairs) {
    for (int i = 0; i < usedCount; i++) {
      int w = used[i];
      for (long word = bits[w]; word != 0; word &= word - 1) {
        pairs.add(label);
        pairs.add(w * Long.SIZE + Long.numberOfTrailingZeros(word));
      }
    }
  }
}
