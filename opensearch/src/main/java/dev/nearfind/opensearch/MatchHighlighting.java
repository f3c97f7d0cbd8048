package dev.nearfind.opensearch;

import dev.nearfind.lucene.NearfindQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.UnifiedHighlighter;

/**
 * Highlights the matches of {@code nearfind} clauses. OpenSearch's highlighter knows only terms,
 * and a plugin cannot replace it. So a search with such a clause is highlighted a second time, with
 * an analyzer that makes a term of each match.
 */
final class MatchHighlighting implements FetchSubPhase {
  private static final String DEFAULT_TYPE = "unified";

  private final HighlightPhase phase;

  MatchHighlighting(Map<String, Highlighter> standard) {
    Map<String, Highlighter> highlighters = new HashMap<>(standard);
    highlighters.put(DEFAULT_TYPE, new Unified());
    phase = new HighlightPhase(highlighters);
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    SearchHighlightContext highlight = context.highlight();
    if (highlight == null) {
      return null;
    }
    for (SearchHighlightContext.Field field : highlight.fields()) {
      Query query =
          Objects.requireNonNullElse(
              field.fieldOptions().highlightQuery(), context.parsedQuery().query());
      if (!clausesOf(query, any -> true).isEmpty()) {
        return phase.getProcessor(context);
      }
    }
    return null;
  }

  /** Returns the clauses on some fields, apart from those under a {@code must_not}. */
  private static List<NearfindQuery> clausesOf(Query query, Predicate<String> fields) {
    List<NearfindQuery> clauses = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof NearfindQuery clause && fields.test(clause.field())) {
              clauses.add(clause);
            }
          }
        });
    return clauses;
  }

  private static final class Unified extends UnifiedHighlighter {
    @Override
    public @Nullable HighlightField highlight(FieldHighlightContext field) throws IOException {
      boolean anyField = !field.field.fieldOptions().requireFieldMatch();
      List<NearfindQuery> clauses =
          clausesOf(field.query, name -> anyField || name.equals(field.fieldType.name()));
      if (clauses.isEmpty()) {
        return super.highlight(field);
      }
      // The cache lasts for all the hits of a shard, so the clauses are compiled only once.
      String key = MatchHighlighter.class.getName() + " " + field.fieldName;
      return ((MatchHighlighter)
              field.cache.computeIfAbsent(
                  key, first -> new MatchHighlighter(field.fieldName, clauses)))
          .highlight(field);
    }
  }
}
