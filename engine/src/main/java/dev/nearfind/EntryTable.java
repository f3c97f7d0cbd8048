package dev.nearfind;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.BitSet;

/**
 * The distinct pairs of id and pattern in a list, with the k that each was given. Patterns are
 * referred to by their index among the distinct strings of a {@link PatternList}.
 */
final class EntryTable {
  private final PackedByteStrings ids = new PackedByteStrings();
  private final IntList stringIndexes = new IntList();
  private final IntList ownErrors = new IntList();
  private final BitSet takesQueryErrors = new BitSet();

  int size() {
    return ids.size();
  }

  String id(int entry) {
    return Utf8.decode(ids.bytes(), ids.start(entry), ids.end(entry));
  }

  int stringIndex(int entry) {
    return stringIndexes.get(entry);
  }

  /** Returns the largest k that the entry was given as its own, or 0. */
  int ownErrors(int entry) {
    return ownErrors.get(entry);
  }

  /** Returns whether the entry was given at least once with no k of its own. */
  boolean takesQueryErrors(int entry) {
    return takesQueryErrors.get(entry);
  }

  /**
   * Fills a table. Most patterns have a single id, so only the further ids of a pattern are put in
   * a hash table.
   */
  static final class Builder {
    private final EntryTable table = new EntryTable();
    private final IntList firstEntryOfString = new IntList();
    private final ByteStringSet furtherPairs = new ByteStringSet();
    private final IntList entryOfFurtherPair = new IntList();

    /** Adds an entry, or merges it with an equal one. Returns whether it is new. */
    boolean add(ListEntry given, int stringIndex) {
      byte[] id = Utf8.encode(given.id());
      int entry = findOrReserve(given.id(), id, stringIndex);
      boolean isNew = entry == table.size();
      if (isNew) {
        table.ids.add(id, 0, id.length);
        table.stringIndexes.add(stringIndex);
        table.ownErrors.add(0);
      }
      if (given.maxErrors().isEmpty()) {
        table.takesQueryErrors.set(entry);
      } else {
        table.ownErrors.set(entry, Math.max(table.ownErrors(entry), given.maxErrors().getAsInt()));
      }
      return isNew;
    }

    /** Returns the index of the entry with this id and pattern: the table's size if it is new. */
    private int findOrReserve(String id, byte[] utf8Id, int stringIndex) {
      if (stringIndex == firstEntryOfString.size()) {
        firstEntryOfString.add(table.size());
        return table.size();
      }
      int first = firstEntryOfString.get(stringIndex);
      if (table.ids.length(first) == utf8Id.length
          && table.ids.occursAt(first, utf8Id, 0, utf8Id.length)) {
        return first;
      }
      byte[] key = Utf8.encode(stringIndex + ":" + id);
      int pair = furtherPairs.add(key, 0, key.length);
      if (pair == entryOfFurtherPair.size()) {
        entryOfFurtherPair.add(table.size());
      }
      return entryOfFurtherPair.get(pair);
    }

    EntryTable build() {
      return table;
    }
  }
}
