package dev.nearfind.opensearch;

import dev.nearfind.lucene.TextSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.InvertableType;
import org.apache.lucene.document.StoredValue;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.CustomDocValuesField;

/**
 * All the values of a field as one binary doc value: for each, its length and its UTF-8. Indexes
 * hold this encoding, so it may never change.
 */
final class TextValuesField extends CustomDocValuesField {
  private final ByteBuffersDataOutput encoded = new ByteBuffersDataOutput();

  TextValuesField(String name) {
    super(name);
  }

  void add(String value) {
    encoded.writeString(value);
  }

  @Override
  public BytesRef binaryValue() {
    return new BytesRef(encoded.toArrayCopy());
  }

  @Override
  public @Nullable StoredValue storedValue() {
    return null;
  }

  @Override
  public InvertableType invertableType() {
    return InvertableType.BINARY;
  }

  /** Reads the values back. */
  record Source(String field) implements TextSource {
    @Override
    public Values open(LeafReader segment) throws IOException {
      BinaryDocValues values = DocValues.getBinary(segment, field);
      return doc -> values.advanceExact(doc) ? decode(values.binaryValue()) : List.of();
    }

    private static List<String> decode(BytesRef value) throws IOException {
      List<String> texts = new ArrayList<>();
      for (ByteArrayDataInput in = new ByteArrayDataInput(value.bytes, value.offset, value.length);
          !in.eof(); ) {
        texts.add(in.readString());
      }
      return texts;
    }
  }
}
