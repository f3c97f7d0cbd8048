package dev.nearfind.opensearch;

import dev.nearfind.lucene.GramField;
import dev.nearfind.option.TypedText;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.opensearch.common.collect.Iterators;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/** Indexes each value of a {@code nearfind} field twice: as grams, and as text in doc values. */
final class NearfindFieldMapper extends ParametrizedFieldMapper {
  static final TypeParser PARSER = new TypeParser((name, context) -> new Builder(name));

  private final GramFieldMapper grams;

  private NearfindFieldMapper(
      String simpleName, MappedFieldType type, MultiFields multiFields, CopyTo copyTo) {
    super(simpleName, type, multiFields, copyTo);
    grams = new GramFieldMapper(type.name());
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    Object given =
        context.externalValueSet() ? context.externalValue() : context.parser().textOrNull();
    if (given == null) {
      return;
    }
    // Patterns are normalised as in the HTTP API, so the text has to be too.
    String text = TypedText.normalize(given.toString());
    context.doc().add(new GramField(name(), text));
    TextValuesField values = (TextValuesField) context.doc().getByKey(name());
    if (values == null) {
      values = new TextValuesField(name());
      context.doc().addWithKey(name(), values);
    }
    values.add(text);
  }

  @Override
  public Iterator<Mapper> iterator() {
    return Iterators.concat(super.iterator(), List.<Mapper>of(grams).iterator());
  }

  @Override
  protected String contentType() {
    return NearfindPlugin.NAME;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName()).init(this);
  }

  private static final class Builder extends ParametrizedFieldMapper.Builder {
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name) {
      super(name);
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(meta);
    }

    @Override
    public NearfindFieldMapper build(BuilderContext context) {
      return new NearfindFieldMapper(
          name,
          new NearfindFieldType(buildFullName(context), meta.getValue()),
          multiFieldsBuilder.build(this, context),
          copyTo.build());
    }
  }
}
