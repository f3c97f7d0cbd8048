package dev.nearfind.spark;

import dev.nearfind.Hit;
import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;

/** The hits of a running search, each made into a row when Spark asks for it. */
final class HitRowIterator implements Iterator<Row> {
  private final TaskContext task = TaskContext.get();
  private final Results results;
  private final Iterator<Hit> hits;

  private final LongAccumulator dropped;
  private long droppedSoFar;

  /** Counts in {@code dropped} the matches that the baseline drops. */
  HitRowIterator(Results results, LongAccumulator dropped) {
    this.dropped = dropped;
    this.results = results;
    hits = results.hits().iterator();
  }

  @Override
  public boolean hasNext() {
    task.killTaskIfInterrupted();
    boolean more = hits.hasNext();
    if (results.droppedByBaseline() > droppedSoFar) {
      dropped.add(results.droppedByBaseline() - droppedSoFar);
      droppedSoFar = results.droppedByBaseline();
    }
    if (more) {
      return true;
    }
    // An interrupted search ends early with no error, so fail the task or matches would be lost.
    if (results.outcome() != Outcome.COMPLETE && results.outcome() != Outcome.LIMIT_REACHED) {
      throw new CancellationException("the search was interrupted");
    }
    return false;
  }

  @Override
  public Row next() {
    return MatchRows.of(hits.next());
  }
}
