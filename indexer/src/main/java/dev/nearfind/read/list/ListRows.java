package dev.nearfind.read.list;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.ListEntry;
import dev.nearfind.files.ListOptions;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.CsvTable;
import dev.nearfind.read.records.HeaderClues;
import dev.nearfind.read.records.TableSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Every row of a list that is not blank, with all its cells, for a user who has yet to choose the
 * columns. It is read by the readers that {@link ListReader} uses, and is held in memory.
 */
public final class ListRows {
  /** The most rows of titles and notes above a header that is guessed. */
  public static final int MAX_TITLE_ROWS = 20;

  static final int MAX_TEXT_BYTES = 32 << 20;

  /** What starts like this is meant as JSON, so a fault in it is reported. */
  private static final Pattern JSON_START = Pattern.compile("[\\s\\[{]*\"");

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

  private final HeaderClues clues;
  private final List<Row> rows = new ArrayList<>();
  private final NavigableMap<Long, String> badRows = new TreeMap<>();
  private Source source = Source.TABLE;
  private List<String> header = List.of();
  private long headerLine;

  private List<String> sheets = List.of();
  private String sheet = "";

  private ListRows(HeaderClues clues) {
    this.clues = clues;
  }

  /**
   * Reads a stream to its end.
   *
   * @param asLines whether each line of a text is a row with one cell, whatever it holds
   * @param headerLine the line of the header, or 0 for a guess
   * @param sheet the name or number of a workbook's sheet, or null for a guess
   */
  public static ListRows read(
      InputStream in,
      NoticeReporter report,
      boolean asLines,
      long headerLine,
      @Nullable String sheet)
      throws IOException {
    ListRows list = new ListRows(new HeaderClues(List.of(), ColumnKind::isUsual, headerLine));
    ListReader reader = new ListReader(ListOptions.defaults(), report);
    return reader.read(
        in,
        (format, content) -> {
          OfficeList office =
              format == ListReader.Format.WORKBOOK
                  ? OfficeList.read(content, OfficeList.Part.ANY_TEXT)
                  : null;
          if (office != null && !office.sheets().isEmpty()) {
            list.addSheet(office, sheet);
            return list;
          }
          byte[] utf8 = office != null ? office.documentText() : readText(content);
          if (asLines) {
            list.addLines(new String(utf8, UTF_8));
          } else if (format == ListReader.Format.SEQUENCES) {
            list.addSequences(
                reader.readEntries(format, ListReader.buffer(new ByteArrayInputStream(utf8))));
          } else if (format == ListReader.Format.JSON && isJson(utf8, report.document())) {
            list.addJson(utf8);
          } else {
            list.addTable(utf8, report.document());
          }
          return list;
        });
  }

  /** A line such as {@code [draft] Ada} or {@code {x}} starts with a bracket too. */
  private static boolean isJson(byte[] utf8, String name) {
    if (ListReader.isNamedAsJson(name) || JSON_START.matcher(new String(utf8, UTF_8)).lookingAt()) {
      return true;
    }
    try {
      JsonListReader.forEachRow(() -> new ByteArrayInputStream(utf8), (line, values) -> {});
      String text = new String(utf8, UTF_8).stripTrailing();
      return text.endsWith("]") || text.endsWith("}");
    } catch (IOException notJson) {
      return false;
    }
  }

  private void addTable(byte[] utf8, String name) throws IOException {
    boolean hasTabs = new String(utf8, UTF_8).lines().anyMatch(ListRows::hasInnerTab);
    source = hasTabs || SourceReader.isTable(name) ? Source.TABLE : Source.TEXT;
    CsvTable.readAllRows(
        ListReader.buffer(new ByteArrayInputStream(utf8)), clues, hasTabs, new Collector(false));
  }

  private void addSheet(OfficeList office, @Nullable String wanted) {
    List<OfficeList.Sheet> filled =
        office.sheets().stream().filter(one -> !one.text().isBlank()).toList();
    OfficeList.Sheet chosen =
        wanted != null
            ? office.sheet(wanted)
            : filled.stream()
                .filter(ListRows::hasHeader)
                .findFirst()
                .orElse(filled.isEmpty() ? office.sheets().getFirst() : filled.getFirst());
    sheets = filled.stream().map(OfficeList.Sheet::name).toList();
    sheet = chosen.name();
    WorkbookListReader.read(chosen, clues, new Collector(true));
  }

  /** Tells a sheet with a list from a cover sheet. */
  private static boolean hasHeader(OfficeList.Sheet sheet) {
    return sheet
        .text()
        .lines()
        .limit(MAX_TITLE_ROWS + 1)
        .anyMatch(row -> ColumnKind.isHeader(List.of(row.split("\t", -1))));
  }

  private static boolean hasInnerTab(String line) {
    return line.strip().indexOf('\t') >= 0;
  }

  private static byte[] readText(InputBuffer text) throws IOException {
    byte[] utf8 = text.readNBytes(MAX_TEXT_BYTES + 1);
    if (utf8.length > MAX_TEXT_BYTES) {
      throw tooLarge();
    }
    text.throwFault();
    return utf8;
  }

  static IOException tooLarge() {
    return new IOException("it unpacks to more than the limit of 32 MiB");
  }

  private void addLines(String text) {
    source = Source.TEXT;
    List<String> lines = text.lines().toList();
    for (int first = 0, last; first < lines.size(); first = last + 1) {
      int closing = endOfQuotedCell(lines, first);
      last = Math.max(first, closing);
      String cell = String.join("\n", lines.subList(first, last + 1)).strip();
      cell = closing < 0 ? cell : cell.substring(1, cell.length() - 1).replace("\"\"", "\"");
      add(first + 1, List.of(List.of(cell)));
    }
  }

  /**
   * A spreadsheet puts quotes around a copied cell of several lines, and doubles those within it.
   * Returns the last line of such a cell, or -1 if none starts on this line.
   */
  private static int endOfQuotedCell(List<String> lines, int first) {
    for (int last = first; lines.get(first).startsWith("\"") && last < lines.size(); last++) {
      String rest =
          lines.get(last).substring(last == first ? 1 : 0).replace("\"\"", "").stripTrailing();
      if (rest.indexOf('"') >= 0) {
        return rest.indexOf('"') == rest.length() - 1 ? last : -1;
      }
    }
    return -1;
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

  /** Returns the names of a workbook's sheets that have cells. */
  public List<String> sheets() {
    return sheets;
  }

  /** Returns the name of the sheet that was read; empty if this is no workbook. */
  public String sheet() {
    return sheet;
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
