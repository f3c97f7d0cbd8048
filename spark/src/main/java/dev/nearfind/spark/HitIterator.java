package dev.nearfind.spark;

import dev.nearfind.Hit;
import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;

/** The hits of a running search, each made into a row when Spark asks for it. */
final class HitIterator implements Iterator<Row> {
  private final TaskContext task = TaskContext.get();
  private final Results results;
  private final Iterator<Hit> hits;

  HitIterator(Results results) {
    this.results = results;
    hits = results.hits().iterator();
  }

  @Override
  public boolean hasNext() {
    task.killTaskIfInterrupted();
    if (hits.hasNext()) {
      return true;
    }
    // An interrupted search just ends early, and the task must not pass that off as its answer.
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
