package dev.nearfind.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;

/** Reads text from doc values. */
record DocValuesText(String field) implements IndexedText {
  @Override
  public Values open(LeafReader segment) throws IOException {
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info != null && info.getDocValuesType() == DocValuesType.BINARY) {
      BinaryDocValues binary = DocValues.getBinary(segment, field);
      return doc -> binary.advanceExact(doc) ? List.of(decode(binary.binaryValue())) : List.of();
    }
    // If the field has another type, Lucene's exception names the field and the type.
    SortedSetDocValues sorted = DocValues.getSortedSet(segment, field);
    return doc -> {
      List<String> values = new ArrayList<>();
      for (int left = sorted.advanceExact(doc) ? sorted.docValueCount() : 0; left > 0; left--) {
        values.add(decode(sorted.lookupOrd(sorted.nextOrd())));
      }
      return values;
    };
  }

  private static String decode(BytesRef value) {
    return new String(value.bytes, value.offset, value.length, UTF_8);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return DocValues.isCacheable(segment, field);
  }

  @Override
  public String toString() {
    return "the doc values of " + MessageQuoting.of(field);
  }
}
