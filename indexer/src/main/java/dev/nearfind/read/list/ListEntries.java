package dev.nearfind.read.list;

import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** The entries of a list and the row of each, packed so that millions of them stay small. */
public final class ListEntries extends AbstractList<ListEntry> implements RandomAccess {
  /** The k of an entry that has none of its own. */
  static final int NO_K = -1;

  private final PackedByteStrings patterns = new PackedByteStrings();
  private final PackedByteStrings ids = new PackedByteStrings();
  private final IntList errors = new IntList();
  private final IntList rows = new IntList();
  private final IntList lines = new IntList();
  private final String lineName;
  private final List<String> keptNames;

  /** The kept cells of one entry after another. */
  private final PackedByteStrings keptCells = new PackedByteStrings();

  /** Messages call the lines of the file by {@code lineName}. */
  ListEntries(String lineName, List<String> keptNames) {
    this.keptNames = keptNames;
    this.lineName = lineName;
  }

  /** Adds an entry. An empty id stands for the row's number, and line 0 for an unknown line. */
  void append(long row, long line, String id, String pattern, int k, List<String> kept) {
    if (size() == Query.MAX_PATTERNS) {
      throw new IllegalArgumentException("there are more patterns than the limit of 10 million");
    }
    pack(pattern, patterns);
    pack(id, ids);
    for (String cell : kept) {
      pack(cell, keptCells);
    }
    errors.add(k);
    rows.add((int) Math.min(row, Integer.MAX_VALUE));
    lines.add((int) Math.min(line, Integer.MAX_VALUE));
  }

  private static void pack(String text, PackedByteStrings into) {
    byte[] utf8 = Utf8.encode(text);
    into.add(utf8, 0, utf8.length);
  }

  private static String unpack(PackedByteStrings strings, int index) {
    return Utf8.decode(strings.bytes(), strings.start(index), strings.end(index));
  }

  @Override
  public ListEntry get(int index) {
    String pattern = unpack(patterns, index);
    ListEntry entry =
        ids.length(index) == 0
            ? ListEntry.ofRow(rows.get(index), pattern)
            : ListEntry.of(unpack(ids, index), pattern);
    if (!keptNames.isEmpty()) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (String name : keptNames) {
        cells.put(name, unpack(keptCells, index * keptNames.size() + cells.size()));
      }
      entry = entry.withColumns(cells);
    }
    return errors.get(index) == NO_K ? entry : entry.withMaxErrors(errors.get(index));
  }

  @Override
  public int size() {
    return patterns.size();
  }

  /** Returns the first entry with no id whose row's number is the id of another, or -1. */
  int firstWithIdOfAnotherRow() {
    Map<String, Integer> numbered = new HashMap<>();
    long withNoId = IntStream.range(0, size()).filter(index -> ids.length(index) == 0).count();
    for (int index = 0; index < size() && withNoId > 0 && withNoId < size(); index++) {
      if (ids.length(index) == 0) {
        numbered.putIfAbsent(Integer.toString(rows.get(index)), index);
      }
    }
    for (int index = 0; index < size() && !numbered.isEmpty(); index++) {
      Integer clash = numbered.get(unpack(ids, index));
      if (clash != null) {
        return clash;
      }
    }
    return -1;
  }

  /** Returns where an entry stands, for a message. */
  public String placeOf(int index) {
    return place(rows.get(index), lines.get(index));
  }

  String place(long row, long line) {
    return "row " + row + (line == 0 ? "" : " (" + lineName + " " + line + ")");
  }
}
