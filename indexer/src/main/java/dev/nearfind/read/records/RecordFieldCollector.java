package dev.nearfind.read.records;

import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.Utf8Writer;
import dev.nearfind.text.sink.TextSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the requested fields of one record at a time. A record goes to the sink only once it is
 * complete, because its id may come last and an error may come anywhere.
 */
public final class RecordFieldCollector implements Closeable {
  private static final int MAX_MEMORY_BYTES = 4 << 20;
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  /** A field that the user named. Its values in one record are joined by line breaks. */
  final class Field {
    final String name;

    /** Whether the file has such a field, even if it is always empty. */
    boolean exists;

    private final ByteSpool text = new ByteSpool(MAX_MEMORY_BYTES);
    private final Writer writer = new Utf8Writer((b, from, to) -> text.write(b, from, to - from));

    private Field(String name) {
      this.name = toNfc(name);
    }

    void startValue() throws IOException {
      if (filled.contains(this)) {
        writer.write('\n');
      } else {
        filled.add(this);
      }
    }

    void append(String piece) throws IOException {
      writer.write(piece);
    }
  }

  final List<Field> wanted = new ArrayList<>();
  final @Nullable String idName;
  boolean idExists;

  private final TextSink sink;
  private final NfcNormalizer nfc;
  private final NoticeReporter report;
  private final BadRecordReporter badRecords;
  private final List<Field> filled = new ArrayList<>();

  private @Nullable String id;
  private long number;

  /**
   * Creates a collector whose text passes through {@code nfc}, which must write to {@code sink}.
   */
  public RecordFieldCollector(
      FileOptions options, TextSink sink, NfcNormalizer nfc, NoticeReporter report) {
    this.sink = sink;
    this.nfc = nfc;
    this.report = report;
    badRecords = new BadRecordReporter(report);
    idName = options.idField().map(RecordFieldCollector::toNfc).orElse(null);
    for (String name : options.textFields()) {
      wanted.add(new Field(name));
    }
  }

  static String toNfc(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  void offerId(String value) {
    if (id == null && !value.isBlank()) {
      // A JSON escape can produce a lone surrogate.
      id = toNfc(LONE_SURROGATE.matcher(value.strip()).replaceAll("\uFFFD"));
    }
  }

  /** Writes the collected record to the sink. */
  void emitRecord() throws IOException {
    number++;
    for (Field field : filled) {
      field.writer.flush();
      if (field.text.size() > 0) {
        sink.record(number, id, field.name);
        nfc.writeAll(field.text);
      }
    }
    close();
  }

  /**
   * Reports and drops the collected record. It still counts, so that later records keep their
   * numbers.
   */
  void rejectRecord(long line, @Nullable String reason) throws IOException {
    badRecords.add(line, "record " + ++number + " is left out: " + reason);
    close();
  }

  /** Ends the file. Reports requested fields that it lacks, with a list of those that it has. */
  void finish(Collection<String> existing) {
    badRecords.finish();
    if (existing.isEmpty()) {
      return;
    }
    String fieldList = "; the fields are: " + String.join(", ", existing);
    List<String> missing = wanted.stream().filter(f -> !f.exists).map(f -> f.name).toList();
    String message = "no field '" + String.join("' or '", missing) + "'" + fieldList;
    if (missing.size() == wanted.size()) {
      report.error(message);
      return;
    } else if (!missing.isEmpty()) {
      report.warning(message);
    }
    if (idName != null && !idExists) {
      report.warning("no field '" + idName + "', so records are named by number" + fieldList);
    }
  }

  /** Discards the collected record. */
  @Override
  public void close() throws IOException {
    for (Field field : filled) {
      field.writer.flush();
      field.text.close();
    }
    filled.clear();
    id = null;
  }
}
