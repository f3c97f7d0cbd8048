package dev.nearfind.lucene;

import dev.nearfind.Match;
import dev.nearfind.lucene.DocumentMatcher.ValueMatch;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** A {@link NearfindQuery} for one search. */
final class NearfindWeight extends Weight {
  private final NearfindQuery query;
  private final SearcherTimeout timeout;
  private final ScoreMode scoreMode;
  private final float boost;

  NearfindWeight(NearfindQuery query, SearcherTimeout timeout, ScoreMode scoreMode, float boost) {
    super(query);
    this.query = query;
    this.timeout = timeout;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    LeafReader segment = context.reader();
    if (query.source() instanceof IndexedText text
        && segment.getFieldInfos().fieldInfo(text.field()) == null
        && query.candidates().documentsWithGrams(segment) == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new VerifyingScorer(
            query.candidates().in(segment, leadCost, timeout.hasPassed()),
            new SegmentTexts(query, segment),
            query.matcher(),
            timeout,
            scoreMode.needsScores(),
            boost);
      }

      // An upper bound. The filter waits until it is known what the other clauses leave to do.
      @Override
      public long cost() {
        return segment.maxDoc();
      }
    };
  }

  /**
   * The cache fills itself where Lucene does not expect a search to end, so a timeout cannot act.
   */
  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return !timeout.isSet()
        && query.source() instanceof IndexedText text
        && text.isCacheable(context);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    List<String> values = new SegmentTexts(query, context.reader()).get(doc);
    List<ValueMatch> found = query.matcher().findAll(values, SearcherTimeout.NEVER);
    if (found.isEmpty()) {
      return null;
    }
    TokenPositions positions = new TokenPositions(context.reader(), query.field(), doc, values);
    return MatchesUtils.forField(query.field(), () -> new OffsetMatches(query, found, positions));
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    List<String> values = new SegmentTexts(query, context.reader()).get(doc);
    List<ValueMatch> found = query.matcher().findAll(values, SearcherTimeout.NEVER);
    if (found.isEmpty()) {
      return Explanation.noMatch("no match of " + query);
    }
    ValueMatch best =
        Collections.max(
            found, Comparator.comparingDouble(each -> DocumentMatcher.score(each.match())));
    Match match = best.match();
    boolean isName = match.score().isPresent();
    return Explanation.match(
        boost * DocumentMatcher.score(match),
        query.field()
            + " has "
            + MessageQuoting.of(match.text())
            + " at "
            + best.start()
            + "-"
            + best.end()
            + " for "
            + MessageQuoting.of(match.pattern())
            + (query.query().hasIds() ? " (id " + MessageQuoting.of(match.patternId()) + ")" : "")
            + ", computed as "
            + (isName ? "boost * score / 100" : "boost / (1 + errors)")
            + " from:",
        Explanation.match(boost, "boost"),
        isName
            ? Explanation.match(match.score().getAsInt(), "score")
            : Explanation.match(match.errors(), "errors"));
  }
}
