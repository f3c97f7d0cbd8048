package dev.nearfind.opensearch;

import java.util.Map;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/** The type of a {@code nearfind} field. */
final class NearfindFieldType extends MappedFieldType {
  /** The highlighter cuts a field into fragments only if it is described as tokenized text. */
  private static final TextSearchInfo AS_TEXT =
      new TextSearchInfo(
          TextField.TYPE_NOT_STORED, null, Lucene.STANDARD_ANALYZER, Lucene.STANDARD_ANALYZER);

  NearfindFieldType(String name, Map<String, String> meta) {
    super(
        name,
        /* isIndexed= */ true,
        /* isStored= */ false,
        /* hasDocValues= */ true,
        AS_TEXT,
        meta);
    setIndexAnalyzer(Lucene.STANDARD_ANALYZER);
  }

  @Override
  public String typeName() {
    return NearfindPlugin.NAME;
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, SearchLookup lookup, @Nullable String format) {
    return SourceValueFetcher.toString(name(), context, format);
  }

  @Override
  public Query termQuery(Object value, @Nullable QueryShardContext context) {
    throw new IllegalArgumentException(
        "the field ["
            + name()
            + "] has the type [nearfind], which only the [nearfind] and [exists] queries search");
  }
}
