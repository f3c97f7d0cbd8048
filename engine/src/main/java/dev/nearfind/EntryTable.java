package dev.nearfind;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The distinct pairs of id and pattern in a list, with the k that each was given. Patterns are
 * referred to by their index among the distinct strings of a {@link PatternList}.
 */
final class EntryTable {
  private final PackedByteStrings ids = new PackedByteStrings();
  private final IntList stringIndexes = new IntList();
  private final IntList ownErrors = new IntList();
  private final BitSet takesQueryErrors = new BitSet();
  private final BitSet withOwnIds = new BitSet();

  /**
   * The further cells of the entries, by column. A column ends with its last cell that is given.
   */
  private final Map<String, List<String>> columns = new LinkedHashMap<>();

  int size() {
    return ids.size();
  }

  String id(int entry) {
    return Utf8.decode(ids.bytes(), ids.start(entry), ids.end(entry));
  }

  /** Returns an entry with no k of its own, and with a cell in every column of the table. */
  ListEntry entry(int entry, String pattern) {
    Map<String, String> cells = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> cells.put(name, entry < column.size() ? column.get(entry) : ""));
    return new ListEntry(
        id(entry),
        !withOwnIds.get(entry),
        pattern,
        OptionalInt.empty(),
        Collections.unmodifiableMap(cells));
  }

  /** Returns whether another table has the same ids and further cells. */
  boolean sameIds(EntryTable other) {
    boolean same =
        size() == other.size()
            && withOwnIds.equals(other.withOwnIds)
            && columns.equals(other.columns);
    for (int entry = 0; same && entry < size(); entry++) {
      same = id(entry).equals(other.id(entry));
    }
    return same;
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
      if (given.hasOwnId()) {
        table.withOwnIds.set(entry);
      }
      for (Map.Entry<String, String> cell : given.columns().entrySet()) {
        addCell(entry, cell.getKey(), cell.getValue());
      }
      return isNew;
    }

    /** An entry that is given twice with different cells keeps both, with a semicolon between. */
    private void addCell(int entry, String name, String cell) {
      List<String> column = table.columns.computeIfAbsent(name, unused -> new ArrayList<>());
      while (column.size() <= entry) {
        column.add("");
      }
      String known = column.get(entry);
      if (known.isEmpty()) {
        column.set(entry, cell);
      } else if (!cell.isEmpty() && !("; " + known + "; ").contains("; " + cell + "; ")) {
        column.set(entry, known + "; " + cell);
      }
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
