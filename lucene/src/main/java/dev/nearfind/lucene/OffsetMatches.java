package dev.nearfind.lucene;

import dev.nearfind.lucene.DocumentMatcher.ValueMatch;
import java.util.List;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** The matches in one document, as Lucene's highlighters take them. */
final class OffsetMatches implements MatchesIterator {
  private final Query query;
  private final List<ValueMatch> matches;
  private final TokenPositions positions;
  private int index = -1;

  OffsetMatches(Query query, List<ValueMatch> matches, TokenPositions positions) {
    this.query = query;
    this.matches = matches;
    this.positions = positions;
  }

  @Override
  public boolean next() {
    return ++index < matches.size();
  }

  @Override
  public int startPosition() {
    return positions.at(startOffset());
  }

  @Override
  public int endPosition() {
    return positions.at(endOffset() - 1);
  }

  @Override
  public int startOffset() {
    return matches.get(index).start();
  }

  @Override
  public int endOffset() {
    return matches.get(index).end();
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
