package dev.nearfind.result;

import static java.util.Objects.requireNonNull;

import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.result.hit.FoundHit;
import dev.nearfind.result.hit.FoundLine;
import dev.nearfind.result.hit.HitCursor;
import dev.nearfind.result.hit.SurroundingTextCursor;
import dev.nearfind.result.lines.BestLines;
import dev.nearfind.result.lines.LineExtractor;
import dev.nearfind.result.lines.PassageCursor;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSource.NeededText;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.select.BestHits;
import dev.nearfind.result.select.HitLimiter;
import dev.nearfind.result.select.Selection;
import dev.nearfind.result.tally.IdTally;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link Results} for searches and scans alike. It pulls passages from its source as the
 * caller consumes results.
 */
public final class RunningSearch implements Results {
  private final CompiledQuery query;
  private final SearchOptions options;
  private final SearchContext context;
  private final PassageSource passages;
  private final HitLimiter limiter;
  private final LongAdder seenBefore = new LongAdder();
  private @Nullable PassageCursor passageCursor;
  private @Nullable HitCursor hitCursor;
  private @Nullable SurroundingTextCursor surroundings;
  private boolean taken;
  private boolean closed;

  /**
   * Set if a search for the best hits timed out or was cancelled. The best found until then are
   * still delivered.
   */
  private @Nullable Outcome earlyOutcome;

  private volatile Outcome outcome = Outcome.RUNNING;

  public RunningSearch(
      CompiledQuery query, SearchOptions options, SearchContext context, PassageSource passages) {
    this.query = query;
    this.options = options;
    this.context = context;
    PassageSource selected = Selection.of(passages, query.targets(), PassageSpool.MAX_MEMORY_BYTES);
    this.passages = Selection.withFingerprints(selected, query.targets(), options, seenBefore);
    limiter = new HitLimiter(this.passages, options, context);
  }

  @Override
  public Stream<Hit> hits() {
    int around = options.around().orElse(0);
    start(around > 0 ? NeededText.CONTEXT_LINES : NeededText.NOTHING);
    if (around > 0) {
      surroundings =
          new SurroundingTextCursor(query.targets(), limiter, passages.neighbourReader(), around);
    }
    return options.best().isPresent()
        ? lazyStreamOf(() -> List.<Hit>copyOf(bestHits()))
        : stream(() -> advanceToHit() ? requireNonNull(hitCursor).take() : null);
  }

  @Override
  public Stream<Line> lines(int before, int after) {
    if (before < 0 || after < 0) {
      throw new IllegalArgumentException("the lines of context must not be negative");
    }
    start(before > 0 || after > 0 ? NeededText.CONTEXT_LINES : NeededText.MATCHING_LINES);
    passageCursor = new PassageCursor(limiter, passages.neighbourReader(), before);
    LineExtractor extractor = new LineExtractor(query.targets(), passageCursor, before, after);
    return options.best().isPresent()
        ? lazyStreamOf(() -> bestLines(extractor, before, after))
        : stream(extractor::next);
  }

  @Override
  public Stream<DocumentCount> counts() {
    start(NeededText.NOTHING);
    return options.best().isPresent()
        ? lazyStreamOf(() -> MatchCounter.of(bestHits()))
        : stream(new MatchCounter(limiter)::next);
  }

  @Override
  public long[] tally() {
    Targets targets = query.targets();
    long[] tally = new long[targets.query().patterns().size()];
    if (options.best().isPresent()) {
      hits().forEach(hit -> tally[hit.patternIndex()]++);
      return tally;
    }
    start(NeededText.NOTHING);
    for (Passage passage; (passage = nextResult(limiter::next)) != null; ) {
      for (int i = 0; i < passage.spans().size(); i++) {
        tally[targets.patternIndex(passage.spans().target(i))]++;
      }
    }
    return tally;
  }

  @Override
  public Map<String, Long> tallyById() {
    Query asked = query.targets().query();
    IdTally tally = new IdTally(asked, options);
    hits().forEach(tally::add);
    Map<String, Long> counts = new LinkedHashMap<>();
    long[] places = tally.counts();
    for (int pattern : tally.rows()) {
      String id = asked.patternId(pattern);
      counts.merge(id.isEmpty() ? asked.patterns().get(pattern) : id, places[pattern], Long::sum);
    }
    return counts;
  }

  @Override
  public long droppedByBaseline() {
    return seenBefore.sum();
  }

  private void start(NeededText wanted) {
    if (taken || closed) {
      throw new IllegalStateException(
          taken ? "the results can be taken only once" : "the search is closed");
    }
    taken = true;
    passages.start(wanted);
  }

  /** Moves the cursor to a passage that has a hit left, and says whether there is one. */
  private boolean advanceToHit() {
    while (hitCursor == null || !hitCursor.hasNext()) {
      hitCursor = surroundings != null ? surroundings.next() : nextHitCursor();
      if (hitCursor == null) {
        return false;
      }
    }
    return true;
  }

  private @Nullable HitCursor nextHitCursor() {
    Passage passage = limiter.next();
    return passage == null ? null : new HitCursor(query.targets(), passage);
  }

  private int bestCount() {
    return (int) Math.min(options.best().orElseThrow(), options.limit().orElse(Long.MAX_VALUE));
  }

  private List<FoundHit> bestHits() {
    BestHits<FoundHit> best = new BestHits<>(bestCount());
    try {
      while (best.wouldKeep(Ranking.BEST) && advanceToHit()) {
        HitCursor hits = requireNonNull(hitCursor);
        if (best.wouldKeep(hits.nextRank())) {
          best.add(hits.nextRank(), hits.take());
        } else {
          hits.skip();
        }
      }
    } catch (SearchContext.CutShort e) {
      earlyOutcome = e.outcome();
    }
    return best.inOrder();
  }

  private List<Line> bestLines(LineExtractor extractor, int before, int after) {
    BestLines best = new BestLines(bestCount(), before, after);
    try {
      for (FoundLine line; !best.isComplete() && (line = extractor.next()) != null; ) {
        best.add(line);
      }
    } catch (SearchContext.CutShort e) {
      earlyOutcome = e.outcome();
    }
    return best.lines();
  }

  /** Streams a list that is worked out when its first element is asked for. */
  private <T> Stream<T> lazyStreamOf(Supplier<List<T>> all) {
    return stream(
        new Supplier<@Nullable T>() {
          private @Nullable Iterator<T> rest;

          @Override
          public @Nullable T get() {
            rest = rest == null ? all.get().iterator() : rest;
            return rest.hasNext() ? rest.next() : null;
          }
        });
  }

  private <T> Stream<T> stream(Supplier<@Nullable T> next) {
    Spliterator<T> elements =
        new Spliterators.AbstractSpliterator<>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T element = nextResult(next);
            if (element != null) {
              action.accept(element);
            }
            return element != null;
          }
        };
    return StreamSupport.stream(elements, /* parallel= */ false).onClose(this::close);
  }

  /**
   * Returns the next result. When there is none, for any reason, it records the outcome and closes
   * the search.
   */
  private <T> @Nullable T nextResult(Supplier<@Nullable T> next) {
    T element = null;
    try {
      if (closed) {
        return null;
      }
      context.bindToCurrentThread();
      if (earlyOutcome == null && options.best().isEmpty()) {
        context.checkpoint();
      }
      element = next.get();
      if (element == null) {
        context.checkNothingSkipped(query.cutter());
        boolean limited =
            limiter.stoppedAtLimit()
                || (options.best().isPresent() && bestCount() < options.best().getAsInt());
        outcome =
            earlyOutcome != null
                ? earlyOutcome
                : limited ? Outcome.LIMIT_REACHED : Outcome.COMPLETE;
      }
    } catch (SearchContext.CutShort e) {
      outcome = e.outcome();
    } catch (UncheckedIOException e) {
      if (!isCausedByInterrupt(e)) {
        throw e;
      }
      outcome = Outcome.CANCELLED;
    } finally {
      if (element == null) {
        close();
      }
    }
    return element;
  }

  /** An interrupt also fails a read of a file channel, such as that of the spool. */
  private static boolean isCausedByInterrupt(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClosedByInterruptException) {
        return Thread.currentThread().isInterrupted();
      }
    }
    return false;
  }

  @Override
  public void cancel() {
    context.cancel();
  }

  @Override
  public Outcome outcome() {
    return outcome;
  }

  @Override
  public Work work() {
    return context;
  }

  @Override
  public String explain() {
    return query.explain(context);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (outcome == Outcome.RUNNING) {
      outcome = Outcome.CANCELLED;
    }
    context.cancel();
    PassageCursor open = passageCursor;
    try (passages;
        open) {
      hitCursor = null;
    }
  }
}
