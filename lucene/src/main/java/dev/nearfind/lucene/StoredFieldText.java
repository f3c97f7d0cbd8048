package dev.nearfind.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.jspecify.annotations.Nullable;

/** Reads text from a stored field. */
record StoredFieldText(String field) implements IndexedText {
  /** Documents that are at most so far apart are likely to share a compressed block. */
  private static final int MAX_CLOSE_DISTANCE = 4;

  /** After so many close documents in a row, it pays to unpack whole blocks. */
  private static final int MIN_CLOSE_RUN = 8;

  @Override
  public Values open(LeafReader segment) throws IOException {
    return new SegmentValues(segment, field);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return true;
  }

  @Override
  public String toString() {
    return "the stored field " + MessageQuoting.of(field);
  }

  private static final class SegmentValues extends StoredFieldVisitor implements Values {
    private final LeafReader segment;
    private final String field;
    private final StoredFields scattered;
    private @Nullable StoredFields sequential;
    private List<String> values = new ArrayList<>();
    private int previous;
    private int closeRun;

    SegmentValues(LeafReader segment, String field) throws IOException {
      this.segment = segment;
      this.field = field;
      scattered = segment.storedFields();
    }

    @Override
    public List<String> get(int doc) throws IOException {
      closeRun = doc - previous <= MAX_CLOSE_DISTANCE ? closeRun + 1 : 0;
      previous = doc;
      values = new ArrayList<>();
      (closeRun < MIN_CLOSE_RUN ? scattered : sequential()).document(doc, this);
      return values;
    }

    /** Lucene's reader for merges keeps the block that it has unpacked. The usual one does not. */
    private StoredFields sequential() throws IOException {
      if (sequential == null) {
        sequential =
            segment instanceof CodecReader codec
                ? codec.getFieldsReader().getMergeInstance()
                : scattered;
      }
      return sequential;
    }

    @Override
    public Status needsField(FieldInfo info) {
      return info.name.equals(field) ? Status.YES : Status.NO;
    }

    @Override
    public void stringField(FieldInfo info, String value) {
      values.add(value);
    }

    @Override
    public void binaryField(FieldInfo info, byte[] value) {
      values.add(new String(value, UTF_8));
    }
  }
}
