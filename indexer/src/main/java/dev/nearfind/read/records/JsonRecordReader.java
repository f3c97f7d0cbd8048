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
 * Reads JSON objects as records, whether they fill an array or follow one another. A dotted path
 * leads through arrays as if they were not there, and a path to an object takes all its values.
 */
public final class JsonRecordReader {
  private static final int LISTED_FIELDS = 50;
  private static final int MAX_PATH = JsonRecordSplitter.SLICE / 2;

  private static final JsonFactory JSON =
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
                  .maxNameLength(MAX_PATH)
                  .maxNumberLength(JsonRecordSplitter.SLICE)
                  .build())
          .build();

  private final JsonRecordSplitter frames;
  private final RecordFieldCollector fields;
  private final StringBuilder path = new StringBuilder();

  /** The wanted fields that the parser is inside. */
  private final List<Field> open = new ArrayList<>();

  private final Set<String> existing = new LinkedHashSet<>();

  private JsonRecordReader(JsonRecordSplitter frames, RecordFieldCollector fields) {
    this.frames = frames;
    this.fields = fields;
  }

  /** Reads decoded text. In {@code jsonLines}, a line break ends a record that is not indented. */
  public static void read(
      InputBuffer text, boolean jsonLines, RecordFieldCollector fields, NoticeReporter report)
      throws IOException {
    JsonRecordReader records =
        new JsonRecordReader(new JsonRecordSplitter(text, jsonLines), fields);
    while (records.frames.next()) {
      records.readRecord();
    }
    if (records.frames.inArray()) {
      report.error("the file ends within its array of records");
    }
    fields.finish(records.existing);
  }

  private void readRecord() throws IOException {
    path.setLength(0);
    open.clear();
    try (JsonParser parser = JSON.createParser(frames)) {
      JsonToken first = parser.nextToken();
      if (first == JsonToken.START_OBJECT) {
        readValue(parser, 1);
      } else if (first != JsonToken.VALUE_NULL) {
        throw new BadRecordException("it is not a JSON object");
      }
    } catch (BadRecordException | JsonProcessingException e) {
      fields.reject(frames.recordLine(), reason(e));
      frames.abandon();
      return;
    }
    fields.accept();
  }

  private String reason(IOException fault) {
    if (!(fault instanceof JsonProcessingException json)) {
      return NoticeReporter.describe(fault);
    }
    String message = json.getOriginalMessage();
    if (fault instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "its JSON is cut short";
    } else if (fault instanceof StreamConstraintsException) {
      return "a name or a number in it is too long";
    }
    int below = json.getLocation() == null ? 0 : json.getLocation().getLineNr() - 1;
    // What follows these marks is advice on the parser's settings.
    return "bad JSON"
        + (below > 0 ? " on line " + (frames.recordLine() + below) : "")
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
    int outerOpen = open.size();
    if (outerLength < MAX_PATH) {
      path.append(depth > 1 ? "." : "").append(RecordFieldCollector.normal(parser.currentName()));
    }
    for (Field field : fields.wanted) {
      if (field.name.contentEquals(path)) {
        field.exists = true;
        open.add(field);
      }
    }
    if (parser.nextToken() != JsonToken.START_OBJECT && existing.size() < LISTED_FIELDS) {
      existing.add(path.toString());
    }
    readValue(parser, depth + 1);
    path.setLength(outerLength);
    while (open.size() > outerOpen) {
      open.removeLast();
    }
  }

  private void readScalar(JsonParser parser) throws IOException {
    boolean isId = fields.idName != null && fields.idName.contentEquals(path);
    fields.idExists |= isId;
    if (parser.currentToken() == JsonToken.VALUE_NULL || (open.isEmpty() && !isId)) {
      return;
    }
    String text = parser.getText();
    if (isId) {
      fields.offerId(text);
    }
    for (Field field : open) {
      field.startValue();
      field.append(text);
    }
    while (frames.resumeString()) {
      try (JsonParser slice = JSON.createParser(frames)) {
        slice.nextToken();
        for (Field field : open) {
          field.append(slice.getText());
        }
        slice.finishToken();
      }
    }
  }
}
