package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;

import dev.nearfind.store.format.IndexSchema;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.TermVectorsReader;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.EmptyDocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Presents an inverted batch to Lucene as a segment, which {@code addIndexes} then copies into the
 * default codec. That is far cheaper than feeding it grams one by one.
 */
final class BatchSegmentReader extends CodecReader {
  private final int size;
  private final int indexCreatedMajor;
  private final SortedMap<String, InvertedField> postings;
  private final Map<String, List<@Nullable BytesRef>> values;
  private final FieldInfos fields =
      new FieldInfos(
          new FieldInfo[] {
            field(IndexSchema.GRAM, 0, /* inverted= */ true),
            field(IndexSchema.TAG, 1, /* inverted= */ true),
            field(IndexSchema.BLOCK, 2, /* inverted= */ false),
            field(IndexSchema.EXTENT, 3, /* inverted= */ false),
            field(IndexSchema.ENTRY, 4, /* inverted= */ false),
            field(IndexSchema.WORD, 5, /* inverted= */ true)
          });

  BatchSegmentReader(
      int indexCreatedMajor,
      int size,
      Map<String, InvertedField> postings,
      Map<String, List<@Nullable BytesRef>> values) {
    this.size = size;
    this.indexCreatedMajor = indexCreatedMajor;
    this.postings = new TreeMap<>(postings);
    this.values = values;
  }

  private static FieldInfo field(String name, int number, boolean inverted) {
    return new FieldInfo(
        name,
        number,
        /* storeTermVector= */ false,
        /* omitNorms= */ inverted,
        /* storePayloads= */ false,
        inverted ? IndexOptions.DOCS : IndexOptions.NONE,
        inverted ? DocValuesType.NONE : DocValuesType.BINARY,
        DocValuesSkipIndexType.NONE,
        -1,
        new HashMap<>(),
        0,
        0,
        0,
        0,
        VectorEncoding.FLOAT32,
        VectorSimilarityFunction.EUCLIDEAN,
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }

  @Override
  public FieldsProducer getPostingsReader() {
    return new BatchFields();
  }

  /** The postings of the batch, by field. */
  final class BatchFields extends FieldsProducer {
    @Override
    public Iterator<String> iterator() {
      return postings.keySet().iterator();
    }

    @Override
    public @Nullable Terms terms(String field) {
      return postings.get(field);
    }

    @Override
    public int size() {
      return postings.size();
    }

    @Override
    public void checkIntegrity() {}

    @Override
    public void close() {}
  }

  @Override
  public DocValuesProducer getDocValuesReader() {
    return new EmptyDocValuesProducer() {
      @Override
      public BinaryDocValues getBinary(FieldInfo field) {
        return new BatchBinaryValues(requireNonNull(values.get(field.name)));
      }

      @Override
      public void checkIntegrity() {}
    };
  }

  @Override
  public StoredFieldsReader getFieldsReader() {
    return new StoredFieldsReader() {
      @Override
      public void document(int doc, StoredFieldVisitor visitor) {}

      @Override
      public StoredFieldsReader clone() {
        return this;
      }

      @Override
      public void checkIntegrity() {}

      @Override
      public void close() {}
    };
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public LeafMetaData getMetaData() {
    // Lucene accepts only segments that claim the major version which created the index.
    return new LeafMetaData(indexCreatedMajor, Version.LATEST, null, /* hasBlocks= */ false);
  }

  @Override
  public int numDocs() {
    return size;
  }

  @Override
  public int maxDoc() {
    return size;
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return null;
  }

  @Override
  public @Nullable TermVectorsReader getTermVectorsReader() {
    return null;
  }

  @Override
  public @Nullable NormsProducer getNormsReader() {
    return null;
  }

  @Override
  public @Nullable PointsReader getPointsReader() {
    return null;
  }

  @Override
  public @Nullable KnnVectorsReader getVectorReader() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
