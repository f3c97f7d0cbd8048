package dev.nearfind.read.records;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.records.RecordFieldCollector.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the rows below the header of a CSV or TSV file as records. */
public final class CsvRecordReader {
  private final RecordFieldCollector fields;

  /** For each column, the wanted fields that it fills. */
  private final List<List<Field>> fieldsByColumn = new ArrayList<>();

  private final List<Integer> idColumns;
  private boolean blank;
  private boolean hasExtraCells;

  private CsvRecordReader(CsvHeader header, RecordFieldCollector fields) {
    this.fields = fields;
    header.names().forEach(name -> fieldsByColumn.add(new ArrayList<>()));
    for (Field field : fields.wanted) {
      for (int column : header.columnsOf(field.name)) {
        field.exists = true;
        fieldsByColumn.get(column).add(field);
      }
    }
    idColumns = fields.idName == null ? List.of() : header.columnsOf(fields.idName);
    fields.idExists = !idColumns.isEmpty();
  }

  /**
   * Reads decoded text. If several delimiters fit the header, a tab wins with {@code tabsFirst},
   * and otherwise a comma.
   */
  public static void read(InputBuffer text, boolean tabsFirst, RecordFieldCollector fields)
      throws IOException {
    List<String> wanted = new ArrayList<>();
    fields.wanted.forEach(field -> wanted.add(field.name));
    if (fields.idName != null) {
      wanted.add(fields.idName);
    }
    CsvHeader header = CsvHeader.find(text, wanted, tabsFirst);
    if (header == null) {
      text.throwFault();
      if (!text.ended()) {
        throw new IOException("no header at the top of the table");
      }
      return;
    }
    CsvRecordReader records = new CsvRecordReader(header, fields);
    if (fields.wanted.stream().anyMatch(field -> field.exists)) {
      CsvRowReader rows = new CsvRowReader(text, header.dialect());
      rows.skipTo(header.line());
      rows.next((column, cell, first) -> {});
      while (records.readRow(rows)) {
        // readRow has passed the row to the collector.
      }
    }
    fields.finish(header.names().stream().filter(name -> !name.isEmpty()).toList());
  }

  private boolean readRow(CsvRowReader rows) throws IOException {
    blank = true;
    hasExtraCells = false;
    try {
      if (!rows.next(this::addCell)) {
        return false;
      } else if (hasExtraCells) {
        throw new BadRecordException(
            "it has more cells than the header's " + fieldsByColumn.size());
      }
    } catch (BadRecordException e) {
      fields.rejectRecord(rows.rowLine(), e.getMessage());
      return true;
    }
    if (blank) {
      fields.close();
    } else {
      fields.emitRecord();
    }
    return true;
  }

  private void addCell(int column, String text, boolean first) throws IOException {
    blank &= text.isBlank();
    if (column >= fieldsByColumn.size()) {
      hasExtraCells |= !text.isBlank();
      return;
    }
    for (Field field : fieldsByColumn.get(column)) {
      if (first) {
        field.startValue();
      }
      field.append(text);
    }
    if (idColumns.contains(column)) {
      fields.offerId(text);
    }
  }
}
