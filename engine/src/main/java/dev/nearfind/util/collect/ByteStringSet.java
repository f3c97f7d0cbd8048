package dev.nearfind.util.collect;

import dev.nearfind.text.Swar;

/** A hash set of byte strings, which builds a {@link PackedByteStrings} with no duplicates. */
public final class ByteStringSet {
  private final PackedByteStrings strings = new PackedByteStrings();

  /** The hash table, with linear probing. A slot holds a string's index + 1, or 0 if it is free. */
  private int[] slots = new int[16];

  /** Returns the index of a string, after adding it if it is new. */
  public int add(byte[] source, int from, int to) {
    int slot = slotOf(source, from, to);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    int index = strings.add(source, from, to);
    slots[slot] = index + 1;
    if (strings.size() > slots.length / 8 * 5) {
      grow();
    }
    return index;
  }

  /** Returns the index of a string, or -1 if it is not in the set. */
  public int indexOf(byte[] source, int from, int to) {
    return slots[slotOf(source, from, to)] - 1;
  }

  /** Returns the slot that holds a string, or else the free one that would. */
  private int slotOf(byte[] source, int from, int to) {
    int slot = firstSlot(source, from, to);
    for (; slots[slot] != 0; slot = nextSlot(slot)) {
      int index = slots[slot] - 1;
      if (strings.length(index) == to - from && strings.occursAt(index, source, from, to)) {
        break;
      }
    }
    return slot;
  }

  public PackedByteStrings strings() {
    return strings;
  }

  private void grow() {
    slots = new int[slots.length * 2];
    for (int index = 0; index < strings.size(); index++) {
      int slot = firstSlot(strings.bytes(), strings.start(index), strings.end(index));
      while (slots[slot] != 0) {
        slot = nextSlot(slot);
      }
      slots[slot] = index + 1;
    }
  }

  private int firstSlot(byte[] source, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + source[at] + 1) * Swar.MIXER;
    }
    return (int) (hash >>> 33) & (slots.length - 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (slots.length - 1);
  }
}
