package dev.nearfind.store.filter;

import dev.nearfind.util.collect.IntList;

/**
 * A bit set of a segment's blocks that knows which of its words are not zero. Most targets of a
 * list have few candidates, and work on those then takes no longer in a large segment than in a
 * small one.
 */
final class BlockSet {
  /** The blocks that can be searched, and their number. */
  private final long[] all;

  private final int allCount;

  /** Whether the set is {@link #all}. Its own bits are then zero, which spares copying those. */
  private boolean isAll;

  private long[] bits;

  /** The positions of the words of {@link #bits} that are not zero, in no order. */
  private int[] used;

  private int usedCount;
  private int size;

  // The next contents are built in these while the present ones are read. Between calls, all spare
  // bits are zero.
  private long[] spareBits;
  private int[] spareUsed;

  /** Makes an empty set, for a segment in which some blocks can be searched. */
  BlockSet(long[] all, int allCount) {
    this.all = all;
    this.allCount = allCount;
    bits = new long[all.length];
    spareBits = new long[all.length];
    used = new int[all.length];
    spareUsed = new int[all.length];
  }

  int size() {
    return size;
  }

  /** Returns whether nothing has been taken out since {@link #setToAll}. */
  boolean isAll() {
    return isAll;
  }

  /** Returns the number of words that a pass over the set has to look at. */
  int usedWords() {
    return isAll ? all.length : usedCount;
  }

  /** Returns the bits themselves, to be read before the set next changes. */
  long[] bits() {
    fillIn();
    return bits;
  }

  void clear() {
    for (int i = 0; i < usedCount; i++) {
      bits[used[i]] = 0;
    }
    isAll = false;
    usedCount = 0;
    size = 0;
  }

  void setToAll() {
    clear();
    isAll = true;
    size = allCount;
  }

  void setTo(BlockSet other) {
    if (other.isAll) {
      setToAll();
    } else {
      clear();
      addAll(other);
    }
  }

  /** Gives a set of all blocks its own bits. */
  private void fillIn() {
    if (isAll) {
      retain(all);
    }
  }

  /** Keeps only the blocks that are in a list, which may be in any order and may repeat a block. */
  void retain(int[] list) {
    long[] within = isAll ? all : bits;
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

  /** Keeps only the blocks that are in a bit set. */
  void retain(long[] other) {
    int before = usedCount;
    usedCount = 0;
    size = 0;
    for (int w = 0; isAll && w < all.length; w++) {
      put(w, all[w] & other[w]);
    }
    for (int i = 0; i < before; i++) {
      int w = used[i];
      bits[w] &= other[w];
      put(w, bits[w]);
    }
    isAll = false;
  }

  void retain(BlockSet other) {
    if (!other.isAll) {
      retain(other.bits);
    }
  }

  void addAll(BlockSet other) {
    fillIn();
    other.fillIn();
    for (int i = 0; i < other.usedCount; i++) {
      int w = other.used[i];
      if (bits[w] == 0) {
        used[usedCount++] = w;
      }
      size += Long.bitCount(other.bits[w] & ~bits[w]);
      bits[w] |= other.bits[w];
    }
  }

  /** Adds a block, and returns whether it is new. */
  boolean add(int block) {
    fillIn();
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
    fillIn();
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

  /** Stores a word whose position is not yet among the used ones. */
  private void put(int w, long word) {
    if (word != 0) {
      bits[w] = word;
      used[usedCount++] = w;
      size += Long.bitCount(word);
    }
  }

  /** Sets the bits of these blocks in another bit set. */
  void addTo(long[] union) {
    fillIn();
    for (int i = 0; i < usedCount; i++) {
      union[used[i]] |= bits[used[i]];
    }
  }

  /** Appends a label and a block for each block, in no order. */
  void appendPairs(int label, IntList pairs) {
    fillIn();
    for (int i = 0; i < usedCount; i++) {
      int w = used[i];
      for (long word = bits[w]; word != 0; word &= word - 1) {
        pairs.add(label);
        pairs.add(w * Long.SIZE + Long.numberOfTrailingZeros(word));
      }
    }
  }
}
