package dev.nearfind.read.list;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.ListEntry;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.CsvTable;
import dev.nearfind.read.records.TableSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Every row of a list that is not blank, with all its cells, for a user who has yet to choose the
 * columns. It is read by the readers that {@link ListReader} uses, and is held in memory.
 */
public final class ListRows {
  private static final int MAX_TEXT_BYTES = 32 << 20;

  /** Where the rows came from, which says how sure their header is. */
  public enum Source {
    /** JSON or FASTA, whose columns have names but no row of their own. */
    RECORDS,
    /** A workbook, or text that is named as a table or has tabs. */
    TABLE,
    /** Any other text. Its commas may separate cells, or be part of names. */
    TEXT
  }

  /**
   * A row.
   *
   * @param line where it starts, from 1
   * @param cells the values of each cell: none if it is empty, and several for a JSON array
   */
  public record Row(long line, List<List<String>> cells) {
    public long filledCells() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final NavigableMap<Long, String> badRows = new TreeMap<>();
  private Source source = Source.TABLE;
  private List<String> header = List.of();
  private long headerLine;

  private ListRows() {}

  /**
   * Reads a stream to its end.
   *
   * @param asLines whether each line of a text is a row with one cell, whatever it holds
   */
  public static ListRows read(
      InputStream in, String name, boolean asLines, Consumer<Notice> notices) throws IOException {
    ListRows list = new ListRows();
    NoticeReporter report = new NoticeReporter(name, notices);
    ListReader reader = new ListReader(ListOptions.defaults(), report);
    List<String> wanted = ListColumns.headerNames(ListOptions.defaults());
    return reader.read(
        in,
        (format, content) -> {
          if (format == ListReader.Format.WORKBOOK) {
            WorkbookListReader.read(content, wanted, list.new Collector(true), report);
            return list;
          }
          byte[] utf8 = readText(content);
          InputBuffer text = ListReader.buffer(new ByteArrayInputStream(utf8));
          if (asLines) {
            list.addLines(new String(utf8, UTF_8));
          } else if (format == ListReader.Format.SEQUENCES) {
            list.addSequences(reader.readEntries(format, text));
          } else if (format == ListReader.Format.JSON) {
            list.addJson(utf8);
          } else {
            boolean hasTabs = new String(utf8, UTF_8).lines().anyMatch(ListRows::hasInnerTab);
            list.source = hasTabs || SourceReader.isTable(name) ? Source.TABLE : Source.TEXT;
            CsvTable.readAllRows(text, wanted, hasTabs, list.new Collector(false));
          }
          return list;
        });
  }

  private static boolean hasInnerTab(String line) {
    return line.strip().indexOf('\t') >= 0;
  }

  private static byte[] readText(InputBuffer text) throws IOException {
    byte[] utf8 = text.readNBytes(MAX_TEXT_BYTES + 1);
    if (utf8.length > MAX_TEXT_BYTES) {
      throw new IOException("it unpacks to more than the limit of 32 MiB");
    }
    text.throwFault();
    return utf8;
  }

  private void addLines(String text) {
    source = Source.TEXT;
    Iterator<String> lines = text.lines().iterator();
    for (long line = 1; lines.hasNext(); line++) {
      add(line, List.of(List.of(lines.next())));
    }
  }

  private void addSequences(List<ListEntry> entries) {
    source = Source.RECORDS;
    header = List.of("id", "sequence");
    for (ListEntry entry : entries) {
      add(rows.size() + 1, List.of(List.of(entry.id()), List.of(entry.pattern())));
    }
  }

  private void addJson(byte[] utf8) throws IOException {
    source = Source.RECORDS;
    Set<String> paths = new LinkedHashSet<>();
    JsonListReader.forEachRow(
        () -> new ByteArrayInputStream(utf8),
        (line, values) -> {
          paths.addAll(values.keySet());
          add(line, paths.stream().map(path -> values.getOrDefault(path, List.of())).toList());
        });
    header = paths.stream().map(JsonListReader::columnName).toList();
  }

  private void add(long line, List<List<String>> cells) {
    Row row = new Row(line, cells.stream().map(ListRows::trimmed).toList());
    if (row.filledCells() > 0) {
      rows.add(row);
    }
  }

  private static List<String> trimmed(List<String> values) {
    return values.stream().map(EntryCollector::trim).filter(value -> !value.isEmpty()).toList();
  }

  public Source source() {
    return source;
  }

  /** Returns the rows in order. A header that has a line is among them. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns what is wrong with each row that could not be read, by its line. */
  public NavigableMap<Long, String> badRows() {
    return badRows;
  }

  /** Returns the names in the row that looks most like a header. */
  public List<String> header() {
    return header;
  }

  /** Returns the line of that row, or 0 if there is none. */
  public long headerLine() {
    return headerLine;
  }

  private final class Collector implements TableSink {
    private final boolean addsHeaderAsRow;

    Collector(boolean addsHeaderAsRow) {
      this.addsHeaderAsRow = addsHeaderAsRow;
    }

    @Override
    public void header(long line, List<String> names) {
      header = names;
      headerLine = line;
      if (addsHeaderAsRow) {
        row(line, names);
      }
    }

    @Override
    public void rowAboveHeader(long line, List<String> cells) {
      row(line, cells);
    }

    @Override
    public void row(long line, List<String> cells) {
      add(line, cells.stream().map(EntryCollector::trim).map(this::valuesOf).toList());
    }

    private List<String> valuesOf(String cell) {
      return cell.startsWith("[\"") ? JsonListReader.stringsOrWhole(cell) : List.of(cell);
    }

    @Override
    public void badRow(long line, String reason) {
      badRows.put(line, reason);
    }
  }
}
