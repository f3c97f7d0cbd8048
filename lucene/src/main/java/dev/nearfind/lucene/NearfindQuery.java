package dev.nearfind.lucene;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.query.CompiledQuery;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents in which {@link dev.nearfind.search.Finder} finds a match in some value of
 * a field. Each value is a text of its own, so no match crosses from one to the next. Required and
 * excluded patterns are judged for each value, unless the query {@linkplain
 * dev.nearfind.Query#judgingWholeDocuments judges whole documents}.
 *
 * <pre>{@code
 * var query = new NearfindQuery("body", dev.nearfind.Query.of("Raskolnikov").withMaxErrors(2));
 * TopDocs best = searcher.search(query, 10);
 * }</pre>
 *
 * <p>It has two phases. The {@link GramField} nominates candidates, and those that the other
 * clauses let through are verified against their text. With no gram field, every document is a
 * candidate.
 *
 * <p>A document scores {@code 1 / (1 + errors)} for its best match, or for a name {@code score /
 * 100}. {@link Weight#matches} gives the offsets of all matches, with one character between two
 * values, as highlighters count them.
 *
 * <p>It starts no threads and ignores interrupts. It stops at the searcher's {@linkplain
 * IndexSearcher#setTimeout timeout}, even within a document, and is not cached if there is one.
 * Immutable and thread-safe; reuse it to compile a long list only once.
 */
public final class NearfindQuery extends Query implements Accountable {
  // Rough sizes of the compiled tables and the filter, for the query cache.
  private static final long BYTES_PER_QUERY = 8 << 10;
  private static final long BYTES_PER_CHARACTER = 48;

  private final String field;
  private final dev.nearfind.Query query;
  private final TextSource source;
  private final DocumentMatcher matcher;
  private final Candidates candidates;
  private final long ramBytes;

  /** Compiles a query on the text of a stored field. */
  public NearfindQuery(String field, dev.nearfind.Query query) {
    this(field, query, TextSource.storedField(field));
  }

  /**
   * Compiles a query on text from any source.
   *
   * @param field the name that was given to the {@link GramField}, and that matches are reported
   *     under
   */
  public NearfindQuery(String field, dev.nearfind.Query query, TextSource source) {
    this.field = requireNonNull(field);
    this.query = query;
    this.source = requireNonNull(source);
    CompiledQuery compiled = new CompiledQuery(query);
    matcher = new DocumentMatcher(compiled);
    candidates = new Candidates(GramField.nameFor(field), compiled.patterns());
    Targets targets = compiled.targets();
    ramBytes =
        BYTES_PER_QUERY
            + BYTES_PER_CHARACTER
                * IntStream.range(0, targets.size()).mapToLong(targets::characters).sum();
  }

  /** Returns the name of the field. */
  public String field() {
    return field;
  }

  /** Returns what is looked for. */
  public dev.nearfind.Query query() {
    return query;
  }

  TextSource source() {
    return source;
  }

  DocumentMatcher matcher() {
    return matcher;
  }

  Candidates candidates() {
    return candidates;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new NearfindWeight(this, new SearcherTimeout(searcher), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public long ramBytesUsed() {
    return ramBytes;
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":") + query;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NearfindQuery that
        && field.equals(that.field)
        && source.equals(that.source)
        && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, source, query);
  }
}
