package dev.nearfind.read.list;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text of a workbook or a document that holds a list, from the readers that documents use. */
final class OfficeList implements TextSink {
  /** A vertical tab stands for a line break within a cell until the rows have been cut apart. */
  static final char LINE_BREAK_IN_CELL = '\013';

  /** How much of a file is read. */
  enum Part {
    FIRST_SHEET,
    ALL_SHEETS,
    /**
     * All sheets, or the text of a document that has none; up to {@link ListRows#MAX_TEXT_BYTES}.
     */
    ANY_TEXT
  }

  /** The cells of a sheet, with a line for each row and tabs between them. */
  record Sheet(String name, String text) {}

  private final Part part;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Utf8Buffer text = new Utf8Buffer();
  private String recordName = "";
  private boolean isAfterCells;
  private long bytes;
  private @Nullable String unreadSheet;

  private OfficeList(Part part) {
    this.part = part;
  }

  /** Throws unless the file has some of what is asked for. */
  static OfficeList read(InputBuffer content, Part part) throws IOException {
    boolean isRtf = ListReader.isRtf(content);
    // The extension only says that this is an office file. Its content says which kind.
    Path file = Files.createTempFile("nearfind-list", isRtf ? ".rtf" : ".xlsx");
    OfficeList list = new OfficeList(part);
    List<Notice> notices = new ArrayList<>();
    try {
      try (var out = Files.newOutputStream(file)) {
        content.transferTo(out);
      }
      new SourceReader(Environment.of(file.resolveSibling(""), Map.of()))
          .read(
              file,
              Files.size(file),
              true,
              FileOptions.defaults().extractingText(),
              list,
              notices::add);
    } catch (TextSink.Stopped stopped) {
      if (stopped.getCause() != null) {
        throw new IOException(stopped.getCause().getMessage(), stopped);
      }
    } finally {
      Files.delete(file);
    }
    boolean isDamaged =
        notices.stream()
            .anyMatch(
                notice ->
                    notice.unread().isPresent()
                        && notice.kind() == Notice.Kind.ERROR
                        && notice.document().isEmpty());
    boolean hasText = part == Part.ANY_TEXT && list.text.length() > 0;
    if ((list.sheets.isEmpty() && !hasText) || (isDamaged && part != Part.FIRST_SHEET)) {
      String why = notices.isEmpty() ? "it has no sheet" : notices.getLast().message();
      throw new IOException("it cannot be read as a workbook: " + why);
    }
    return list;
  }

  List<Sheet> sheets() {
    return sheets;
  }

  /** Returns the sheet with a name, in any case, or else with a number from 1. */
  Sheet sheet(String nameOrNumber) {
    List<String> names = sheets.stream().map(sheet -> ListColumns.clean(sheet.name)).toList();
    List<Integer> named = ListColumns.find(nameOrNumber, names);
    if (!named.isEmpty()) {
      return sheets.get(named.getFirst());
    }
    for (int index = 0; index < sheets.size(); index++) {
      if (nameOrNumber.equals(Integer.toString(index + 1))) {
        return sheets.get(index);
      }
    }
    throw new IllegalArgumentException(
        "there is no sheet "
            + MessageQuoting.of(nameOrNumber)
            + "; the sheets are "
            + String.join(", ", names.stream().map(MessageQuoting::of).toList()));
  }

  /** Returns the name of the first further sheet with cells, if only the first was read. */
  @Nullable String unreadSheet() {
    return unreadSheet;
  }

  /** Returns the UTF-8 of a document that has no sheets. */
  byte[] documentText() {
    return Arrays.copyOf(text.bytes(), text.length());
  }

  @Override
  public void document(String member) {
    if (!member.isEmpty()) {
      throw new Stopped(null);
    }
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    recordName = id == null ? Long.toString(number) : id;
    isAfterCells = false;
    if (id != null || part != Part.ANY_TEXT) {
      text.clear();
    }
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    if (isAfterCells || length == 0) {
      return;
    } else if (part == Part.FIRST_SHEET && !sheets.isEmpty()) {
      unreadSheet = recordName;
      throw new Stopped(null);
    }
    bytes += length;
    if (part == Part.ANY_TEXT && bytes > ListRows.MAX_TEXT_BYTES) {
      throw new Stopped(ListRows.tooLarge());
    }
    text.append(utf8, offset, offset + length);
  }

  @Override
  public void endOfCells() {
    sheets.add(new Sheet(recordName, Utf8.decode(text.bytes(), 0, text.length())));
    text.clear();
    isAfterCells = true;
  }

  @Override
  public char lineBreakInCell() {
    return LINE_BREAK_IN_CELL;
  }
}
