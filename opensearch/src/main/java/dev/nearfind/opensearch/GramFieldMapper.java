package dev.nearfind.opensearch;

import dev.nearfind.lucene.GramField;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Makes the Lucene field of the grams known to OpenSearch, which needs an analyzer and a postings
 * format for every indexed field. It is not shown in the mapping, and no query can name it.
 */
final class GramFieldMapper extends FieldMapper {
  private static final String TYPE_NAME = "nearfind_grams";

  GramFieldMapper(String textField) {
    this(new GramField(textField, ""));
  }

  private GramFieldMapper(GramField sample) {
    super(
        sample.name(),
        new FieldType(sample.fieldType()),
        new Type(sample.name()),
        MultiFields.empty(),
        CopyTo.empty());
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException("the field [" + name() + "] is reserved for grams");
  }

  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected String contentType() {
    return TYPE_NAME;
  }

  private static final class Type extends MappedFieldType {
    Type(String name) {
      super(
          name,
          /* isIndexed= */ false,
          /* isStored= */ false,
          /* hasDocValues= */ false,
          TextSearchInfo.NONE,
          Map.of());
      setIndexAnalyzer(Lucene.KEYWORD_ANALYZER);
    }

    @Override
    public String typeName() {
      return TYPE_NAME;
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, @Nullable String format) {
      return source -> List.of();
    }

    @Override
    public Query termQuery(Object value, @Nullable QueryShardContext context) {
      throw new IllegalArgumentException("the field [" + name() + "] cannot be searched");
    }
  }
}
