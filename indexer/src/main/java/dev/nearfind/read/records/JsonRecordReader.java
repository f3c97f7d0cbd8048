package dev.nearfind.read.records;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.RecordFieldCollector.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads JSON objects as records, whether they are the elements of an array or follow one another. A
 * dotted path ignores arrays on its way, and a path to an object selects all values within it.
 */
public final class JsonRecordReader {
  private static final int MAX_LISTED_FIELDS = 50;
  private static final int MAX_PATH_CHARS = JsonRecordSplitter.SLICE_BYTES / 2;

  /** Makes parsers that accept comments, trailing commas and other common departures from JSON. */
  public static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(2 * JsonRecordSplitter.MAX_DEPTH)
                  .maxNameLength(MAX_PATH_CHARS)
                  .maxNumberLength(JsonRecordSplitter.SLICE_BYTES)
                  .build())
          .build();

  private final JsonRecordSplitter splitter;
  private final RecordFieldCollector fields;
  private final StringBuilder path = new StringBuilder();

  /** The wanted fields that the parser is inside. */
  private final List<Field> enclosingFields = new ArrayList<>();

  private final Set<String> existing = new LinkedHashSet<>();

  private JsonRecordReader(JsonRecordSplitter splitter, RecordFieldCollector fields) {
    this.splitter = splitter;
    this.fields = fields;
  }

  /** Reads decoded text. In {@code jsonLines}, a line break ends a record that is not indented. */
  public static void read(
      InputBuffer text, boolean jsonLines, RecordFieldCollector fields, NoticeReporter report)
      throws IOException {
    JsonRecordReader records =
        new JsonRecordReader(new JsonRecordSplitter(text, jsonLines), fields);
    while (records.splitter.next()) {
      records.readRecord();
    }
    if (records.splitter.inArray()) {
      report.error("the file ends within its array of records");
    }
    fields.finish(records.existing);
  }

  private void readRecord() throws IOException {
    path.setLength(0);
    enclosingFields.clear();
    try (JsonParser parser = JSON.createParser(splitter)) {
      JsonToken first = parser.nextToken();
      if (first == JsonToken.START_OBJECT) {
        readValue(parser, 1);
      } else if (first != JsonToken.VALUE_NULL) {
        throw new BadRecordException("it is not a JSON object");
      }
    } catch (BadRecordException | JsonProcessingException e) {
      fields.rejectRecord(splitter.recordLine(), reason(e));
      splitter.abandon();
      return;
    }
    fields.emitRecord();
  }

  private String reason(IOException fault) {
    if (!(fault instanceof JsonProcessingException json)) {
      return NoticeReporter.describe(fault);
    }
    String message = json.getOriginalMessage();
    if (fault instanceof JsonEOFException || splitter.endedUnclosed()) {
      return "its JSON is cut short";
    } else if (fault instanceof StreamConstraintsException) {
      return "a name or a number in it is too long";
    }
    int linesIntoRecord = json.getLocation() == null ? 0 : json.getLocation().getLineNr() - 1;
    // Cuts off Jackson's advice on its own settings, which is of no use to the user.
    return "bad JSON"
        + (linesIntoRecord > 0 ? " on line " + (splitter.recordLine() + linesIntoRecord) : "")
        + ": "
        + message.split(" \\(for | \\(start marker|: enable `", 2)[0];
  }

  private void readValue(JsonParser parser, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      readScalar(parser);
    } else if (depth > JsonRecordSplitter.MAX_DEPTH) {
      throw new BadRecordException("it is nested deeper than the limit of 1,000");
    } else if (token == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        readValue(parser, depth + 1);
      }
    } else {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        readMember(parser, depth);
      }
    }
  }

  private void readMember(JsonParser parser, int depth) throws IOException {
    int outerLength = path.length();
    int outerOpen = enclosingFields.size();
    if (outerLength < MAX_PATH_CHARS) {
      path.append(depth > 1 ? "." : "").append(RecordFieldCollector.toNfc(parser.currentName()));
    }
    for (Field field : fields.wanted) {
      if (field.name.contentEquals(path)) {
        field.exists = true;
        enclosingFields.add(field);
      }
    }
    if (parser.nextToken() != JsonToken.START_OBJECT && existing.size() < MAX_LISTED_FIELDS) {
      existing.add(path.toString());
    }
    readValue(parser, depth + 1);
    path.setLength(outerLength);
    while (enclosingFields.size() > outerOpen) {
      enclosingFields.removeLast();
    }
  }

  private void readScalar(JsonParser parser) throws IOException {
    boolean isId = fields.idName != null && fields.idName.contentEquals(path);
    fields.idExists |= isId;
    if (parser.currentToken() == JsonToken.VALUE_NULL || (enclosingFields.isEmpty() && !isId)) {
      return;
    }
    String text = parser.getText();
    if (isId) {
      fields.offerId(text);
    }
    for (Field field : enclosingFields) {
      field.startValue();
      field.append(text);
    }
    while (splitter.resumeString()) {
      try (JsonParser slice = JSON.createParser(splitter)) {
        slice.nextToken();
        for (Field field : enclosingFields) {
          field.append(slice.getText());
        }
        slice.finishToken();
      }
    }
  }
}
