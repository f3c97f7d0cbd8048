package dev.nearfind.opensearch;

import static java.util.Objects.requireNonNull;

import dev.nearfind.lucene.NearfindQuery;
import dev.nearfind.lucene.TextSource;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentLocation;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.SearchService;

/** The query {@code {"nearfind": {"FIELD": {"patterns": [...], "k": 1}}}}. */
final class NearfindQueryBuilder extends AbstractQueryBuilder<NearfindQueryBuilder> {
  private static final String EXAMPLE =
      "it takes one field and its options, such as {\"body\":{\"patterns\":[\"marble\"],\"k\":1}}";

  private final String field;

  /** The options as they were given, which is how they travel between nodes. */
  private final Map<String, Object> options;

  private final QueryLimit limit;

  private NearfindQueryBuilder(String field, Map<String, Object> options, QueryLimit limit) {
    this.field = field;
    this.options = options;
    this.limit = limit;
  }

  NearfindQueryBuilder(StreamInput in, QueryLimit limit) throws IOException {
    super(in);
    field = in.readString();
    options = requireNonNull(in.readMap());
    this.limit = limit;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    // The request cache compares these bytes.
    out.writeMapWithConsistentOrder(options);
  }

  /** Reads and checks a query, so that a bad one is refused before any shard sees it. */
  static NearfindQueryBuilder parse(XContentParser parser, QueryLimit limit) throws IOException {
    XContentLocation start = parser.getTokenLocation();
    try {
      Map<String, Object> byField = new BoundedJsonReader(parser, limit).readObject();
      if (byField.size() != 1 || !(byField.values().iterator().next() instanceof Map<?, ?> given)) {
        throw new IllegalArgumentException(EXAMPLE);
      }
      Map<String, Object> options = new TreeMap<>();
      given.forEach((name, value) -> options.put((String) name, value));
      NearfindQueryBuilder builder =
          new NearfindQueryBuilder(byField.keySet().iterator().next(), options, limit);
      switch (options.remove(BOOST_FIELD.getPreferredName())) {
        case null -> {}
        case Number boost -> builder.boost(boost.floatValue());
        default -> throw QueryFields.mustBe("boost", "a number");
      }
      switch (options.remove(NAME_FIELD.getPreferredName())) {
        case null -> {}
        case String name -> builder.queryName(name);
        default -> throw QueryFields.mustBe("_name", "a string");
      }
      limit.check(QueryFields.toQuery(options));
      return builder;
    } catch (IllegalArgumentException e) {
      throw new ParsingException(start, "[nearfind] {}", e.getMessage());
    }
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    MappedFieldType type = context.fieldMapper(field);
    if (type == null) {
      return new MatchNoDocsQuery("the field [" + field + "] is not in the mapping");
    }
    dev.nearfind.Query query = QueryFields.toQuery(options);
    try {
      limit.add(query, context);
    } catch (IllegalArgumentException e) {
      throw new QueryShardException(context, "[nearfind] {}", e.getMessage());
    }
    // The filter spares the documents without the field, which have no grams to rule them out.
    return new BooleanQuery.Builder()
        .add(new NearfindQuery(type.name(), query, sourceOf(type, context)), Occur.MUST)
        .add(type.existsQuery(context), Occur.FILTER)
        .build();
  }

  private TextSource sourceOf(MappedFieldType type, QueryShardContext context) {
    if (type.unwrap() instanceof NearfindFieldType) {
      return new TextValuesField.Source(type.name());
    }
    String obstacle =
        !context.allowExpensiveQueries()
            ? "[" + SearchService.ALLOW_EXPENSIVE_QUERIES.getKey() + "] is false"
            : !context.getMapperService().documentMapper().sourceMapper().isComplete()
                ? "the index does not keep the whole [_source]"
                : context.nestedScope().getObjectMapper() != null
                    ? "a nested document has no [_source]"
                    : null;
    if (obstacle != null) {
      throw new QueryShardException(
          context,
          "[nearfind] the field [{}] needs the type [nearfind], because {}",
          field,
          obstacle);
    }
    return new SourceText(type, context);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(NearfindPlugin.NAME).startObject(field).mapContents(options);
    printBoostAndQueryName(builder);
    builder.endObject().endObject();
  }

  @Override
  public String getWriteableName() {
    return NearfindPlugin.NAME;
  }

  @Override
  protected boolean doEquals(NearfindQueryBuilder other) {
    return field.equals(other.field) && options.equals(other.options);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, options);
  }
}
