package dev.nearfind.opensearch;

import static java.util.Objects.requireNonNull;

import dev.nearfind.lucene.NearfindQuery;
import dev.nearfind.lucene.TextSource;
import dev.nearfind.opensearch.MatchAnalyzer.Span;
import dev.nearfind.option.TypedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.highlight.Encoder;
import org.apache.lucene.search.uhighlight.Passage;
import org.apache.lucene.search.uhighlight.PassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.lucene.search.uhighlight.CustomUnifiedHighlighter;
import org.opensearch.search.fetch.FetchSubPhase.HitContext;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.UnifiedHighlighter;

/**
 * OpenSearch's highlighter for one field, with a term added for each match. It belongs to one
 * thread.
 */
final class MatchHighlighter extends UnifiedHighlighter {
  private final String field;
  private final List<NearfindQuery> clauses;

  /** The values of the current hit, which the clauses take as their text. */
  private List<String> values = List.of();

  private @Nullable MatchAnalyzer analyzer;

  MatchHighlighter(String field, List<NearfindQuery> clauses) {
    this.field = field;
    TextSource current = segment -> doc -> values;
    this.clauses =
        clauses.stream()
            .map(NearfindQuery::query)
            .distinct()
            .map(query -> new NearfindQuery(field, query, current))
            .toList();
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext given) throws IOException {
    Query withMatchTerm =
        new BooleanQuery.Builder()
            .add(given.query, Occur.SHOULD)
            .add(new TermQuery(new Term(field, MatchAnalyzer.MATCH_TERM)), Occur.SHOULD)
            .build();
    return super.highlight(
        new FieldHighlightContext(
            field,
            given.field,
            given.fieldType,
            given.context,
            given.hitContext,
            withMatchTerm,
            given.forceSource,
            given.cache));
  }

  /** This is called once, before the first hit is loaded. */
  @Override
  protected Analyzer getAnalyzer(DocumentMapper mapper) {
    analyzer = new MatchAnalyzer(super.getAnalyzer(mapper), field);
    return analyzer;
  }

  @Override
  protected OffsetSource getOffsetSource(MappedFieldType type) {
    return OffsetSource.ANALYSIS;
  }

  /** Returns the values as the query saw them, and tells the analyzer of their matches. */
  @Override
  protected List<Object> loadFieldValues(
      CustomUnifiedHighlighter highlighter,
      QueryShardContext context,
      MappedFieldType type,
      HitContext hit,
      boolean forceSource)
      throws IOException {
    values =
        super.loadFieldValues(highlighter, context, type, hit, forceSource).stream()
            .map(value -> TypedText.normalize(value.toString()))
            .toList();
    IndexSearcher searcher = new IndexSearcher(hit.reader());
    List<Span> spans = new ArrayList<>();
    for (NearfindQuery clause : clauses) {
      Matches matches =
          clause
              .createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1)
              .matches(hit.readerContext(), hit.docId());
      for (MatchesIterator each = matches == null ? null : matches.getMatches(field);
          each != null && each.next(); ) {
        spans.add(new Span(each.startOffset(), each.endOffset()));
      }
    }
    requireNonNull(analyzer).startDocument(spans);
    return List.copyOf(values);
  }

  /**
   * Keeps each mark whole. OpenSearch would end it with its fragment, or with a shorter match
   * inside it.
   */
  @Override
  protected PassageFormatter getPassageFormatter(
      HitContext hit, SearchHighlightContext.Field options, Encoder encoder) {
    PassageFormatter standard = super.getPassageFormatter(hit, options, encoder);
    return new PassageFormatter() {
      @Override
      public Object format(Passage[] passages, String content) {
        for (Passage passage : passages) {
          int[] ends = passage.getMatchEnds();
          for (int i = 1; i < passage.getNumMatches(); i++) {
            ends[i] = Math.max(ends[i], ends[i - 1]);
          }
          if (passage.getNumMatches() > 0) {
            int lastEnd = Math.min(ends[passage.getNumMatches() - 1], content.length());
            passage.setEndOffset(Math.max(passage.getEndOffset(), lastEnd));
          }
        }
        return standard.format(passages, content);
      }
    };
  }
}
