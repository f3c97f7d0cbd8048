package dev.nearfind.lucene;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;

/** Verifies the candidates of one segment, and scores each by its best match. */
final class VerifyingScorer extends Scorer {
  /** In Lucene's unit of simple operations. It is high, so that cheaper checks go first. */
  private static final float MATCH_COST = 10_000;

  private final DocIdSetIterator candidates;
  private final TwoPhaseIterator twoPhase;
  private final float boost;
  private float score = DocumentMatcher.TOP_SCORE;

  /** Whether the collector has enough hits with the highest score, and wants no more. */
  private boolean outscored;

  VerifyingScorer(
      DocIdSetIterator candidates,
      TextSource.Values texts,
      DocumentMatcher matcher,
      SearcherTimeout timeout,
      boolean needsScores,
      float boost) {
    this.candidates = candidates;
    this.boost = boost;
    twoPhase =
        new TwoPhaseIterator(candidates) {
          @Override
          public boolean matches() throws IOException {
            if (outscored) {
              return false;
            }
            List<String> values = texts.get(candidates.docID());
            try {
              if (!needsScores) {
                return matcher.matches(values, timeout.hasPassed());
              }
              score = matcher.bestScore(values, timeout.hasPassed());
              return score > DocumentMatcher.NO_MATCH;
            } catch (CancellationException e) {
              throw timeout.endSearch();
            }
          }

          @Override
          public float matchCost() {
            return MATCH_COST;
          }
        };
  }

  @Override
  public int docID() {
    return candidates.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() {
    return boost * score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    outscored = minScore > boost;
  }
}
