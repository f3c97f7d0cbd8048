package dev.nearfind.read.list;

import dev.nearfind.files.ListOptions;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.CsvTable;
import dev.nearfind.read.records.HeaderClues;
import dev.nearfind.read.records.TableSink;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the fingerprints out of earlier output, in any form that a list can have. */
public final class BaselineReader implements TableSink {
  private static final String COLUMN = "fingerprint";
  private static final HeaderClues CLUES = HeaderClues.of(List.of(COLUMN));
  private static final Pattern FINGERPRINT = Pattern.compile("f[0-9a-f]{24}");
  private static final String ADVICE = "; write it with --fingerprint, and --json or --csv";

  private final Set<String> fingerprints = new HashSet<>();
  private List<Integer> columns = List.of();
  private long unusable;
  private String firstUnusable = "";

  private BaselineReader() {}

  /**
   * Reads a stream to its end. A row with no fingerprint gets a warning, since the worst that it
   * can do is to let a match be seen again.
   *
   * @throws IllegalArgumentException if it has rows, but no column of fingerprints
   */
  public static Set<String> read(InputStream in, NoticeReporter report) throws IOException {
    BaselineReader baseline = new BaselineReader();
    return new ListReader(ListOptions.defaults(), report)
        .read(in, (format, content) -> baseline.read(format, content, report));
  }

  private Set<String> read(ListReader.Format format, InputBuffer content, NoticeReporter report)
      throws IOException {
    switch (format) {
      case WORKBOOK -> WorkbookListReader.read(content, null, CLUES, this, report);
      case JSON -> readJson(content);
      case CSV, SEQUENCES -> CsvTable.read(content, CLUES, /* tabsFirst= */ false, this);
    }
    if (unusable > 0) {
      report.warning(
          firstUnusable
              + (unusable == 1 ? "" : "; " + unusable + " rows in all have no fingerprint"));
    }
    return fingerprints;
  }

  /** The server's answers have their matches in an array, so a fingerprint may lie deeper. */
  private void readJson(InputBuffer content) throws IOException {
    JsonListReader.forEachRow(
        content::untilFault,
        (line, values) -> {
          List<String> found = new ArrayList<>();
          values.forEach(
              (path, cells) -> {
                if (path.isEmpty() || path.equals(COLUMN) || path.endsWith("." + COLUMN)) {
                  found.addAll(cells);
                }
              });
          if (found.isEmpty() && !values.containsKey("matches")) {
            badRow(line, "it has no fingerprint");
          }
          found.forEach(cell -> add(line, cell));
        });
    content.throwFault();
    if (fingerprints.isEmpty() && unusable > 0) {
      throw new IllegalArgumentException(firstUnusable + ADVICE);
    }
  }

  @Override
  public void header(long line, List<String> names) {
    columns = ListColumns.find(COLUMN, names);
    if (columns.isEmpty() && FINGERPRINT.matcher(names.getFirst()).matches()) {
      columns = List.of(0);
      row(line, names);
    } else if (columns.isEmpty()) {
      throw new IllegalArgumentException("there is no column '" + COLUMN + "'" + ADVICE);
    }
  }

  @Override
  public void row(long line, List<String> cells) {
    String cell = columns.getFirst() < cells.size() ? cells.get(columns.getFirst()) : "";
    // Tables that were joined end to end repeat their header.
    if (!cell.equalsIgnoreCase(COLUMN) && !cells.stream().allMatch(String::isBlank)) {
      add(line, cell);
    }
  }

  private void add(long line, String cell) {
    String fingerprint = EntryCollector.trim(cell).toLowerCase(Locale.ROOT);
    if (FINGERPRINT.matcher(fingerprint).matches()) {
      fingerprints.add(fingerprint);
    } else {
      badRow(line, MessageQuoting.of(cell) + " is not a fingerprint");
    }
  }

  @Override
  public void badRow(long line, String reason) {
    if (unusable++ == 0) {
      firstUnusable = "line " + line + " is left out: " + reason;
    }
  }
}
