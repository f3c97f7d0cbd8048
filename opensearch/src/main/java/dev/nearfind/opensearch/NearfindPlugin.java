package dev.nearfind.opensearch;

import java.util.List;
import java.util.Map;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/** The plugin's entry point. It is public for OpenSearch to load, and is no API. */
public final class NearfindPlugin extends Plugin implements MapperPlugin, SearchPlugin {
  /** The name of both the field type and the query. */
  static final String NAME = "nearfind";

  private final QueryLimit limit;

  public NearfindPlugin(Settings settings) {
    limit = new QueryLimit(QueryLimit.SETTING.get(settings));
  }

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(QueryLimit.SETTING);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(NAME, NearfindFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            NAME,
            in -> new NearfindQueryBuilder(in, limit),
            parser -> NearfindQueryBuilder.parse(parser, limit)));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new MatchHighlighting(context.getHighlighters()));
  }
}
