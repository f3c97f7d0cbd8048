package dev.nearfind.result;

import static java.util.Objects.requireNonNull;

import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.passage.Passage;
import dev.nearfind.passage.PassageSource;
import dev.nearfind.passage.PassageSource.Around;
import dev.nearfind.verify.CompiledQuery;
import dev.nearfind.verify.SearchContext;
import dev.nearfind.verify.Targets;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The results of any search, pulled from its passages as the user takes them. */
public final class RunningSearch implements Results {
  private final CompiledQuery plan;
  private final SearchOptions options;
  private final SearchContext effort;
  private final PassageSource passages;
  private final HitLimiter selection;
  private @Nullable PassageCursor tape;
  private @Nullable HitCursor cursor;
  private boolean taken;
  private boolean closed;

  /** Why the work ended early, if results are still being delivered after that. */
  private @Nullable Outcome cutShort;

  private volatile Outcome outcome = Outcome.RUNNING;

  public RunningSearch(
      CompiledQuery plan, SearchOptions options, SearchContext effort, PassageSource passages) {
    this.plan = plan;
    this.options = options;
    this.effort = effort;
    this.passages = passages;
    selection = new HitLimiter(passages, plan.targets(), options, effort);
  }

  @Override
  public Stream<Hit> hits() {
    start(Around.NOTHING);
    return options.best().isPresent()
        ? streamOfAll(() -> List.<Hit>copyOf(bestHits()))
        : stream(() -> advance() ? requireNonNull(cursor).take() : null);
  }

  @Override
  public Stream<Line> lines(int before, int after) {
    if (before < 0 || after < 0) {
      throw new IllegalArgumentException("the lines of context must not be negative");
    }
    start(before > 0 || after > 0 ? Around.OTHER_LINES : Around.THEIR_LINES);
    tape = new PassageCursor(selection, passages.stored(), before);
    LineExtractor cutter = new LineExtractor(plan.targets(), tape, before, after);
    return options.best().isPresent()
        ? streamOfAll(() -> bestLines(cutter, before, after))
        : stream(cutter::next);
  }

  @Override
  public Stream<DocumentCount> counts() {
    start(Around.NOTHING);
    return options.best().isPresent()
        ? streamOfAll(() -> MatchCounter.of(bestHits()))
        : stream(new MatchCounter(selection)::next);
  }

  @Override
  public long[] tally() {
    Targets targets = plan.targets();
    long[] tally = new long[targets.query().patterns().size()];
    if (options.best().isPresent()) {
      hits().forEach(hit -> tally[hit.patternIndex()]++);
      return tally;
    }
    start(Around.NOTHING);
    for (Passage passage; (passage = pull(selection::next)) != null; ) {
      for (int i = 0; i < passage.spans().size(); i++) {
        tally[targets.patternIndex(passage.spans().target(i))]++;
      }
    }
    return tally;
  }

  private void start(Around wanted) {
    if (taken || closed) {
      throw new IllegalStateException(
          taken ? "the results can be taken only once" : "the search is closed");
    }
    taken = true;
    passages.start(wanted);
  }

  /** Moves the cursor to a passage that has a hit left, and says whether there is one. */
  private boolean advance() {
    while (cursor == null || !cursor.hasNext()) {
      Passage passage = selection.next();
      if (passage == null) {
        return false;
      }
      cursor = new HitCursor(plan.targets(), passage);
    }
    return true;
  }

  private int bestCount() {
    return (int) Math.min(options.best().orElseThrow(), options.limit().orElse(Long.MAX_VALUE));
  }

  private List<FoundHit> bestHits() {
    BestHits<FoundHit> best = new BestHits<>(bestCount());
    try {
      while (best.admits(0) && advance()) {
        HitCursor hits = requireNonNull(cursor);
        if (best.admits(hits.nextErrors())) {
          best.add(hits.nextErrors(), hits.take());
        } else {
          hits.skip();
        }
      }
    } catch (SearchContext.CutShort e) {
      cutShort = e.outcome();
    }
    return best.inOrder();
  }

  private List<Line> bestLines(LineExtractor cutter, int before, int after) {
    BestLines best = new BestLines(bestCount(), before, after);
    try {
      for (FoundLine line; !best.isSettled() && (line = cutter.next()) != null; ) {
        best.add(line);
      }
    } catch (SearchContext.CutShort e) {
      cutShort = e.outcome();
    }
    return best.lines();
  }

  /** Streams a list that is worked out when its first element is asked for. */
  private <T> Stream<T> streamOfAll(Supplier<List<T>> all) {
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
            T element = pull(next);
            if (element != null) {
              action.accept(element);
            }
            return element != null;
          }
        };
    return StreamSupport.stream(elements, /* parallel= */ false).onClose(this::close);
  }

  /** Takes one result. At the end, for whatever reason, it notes the outcome and lets go of all. */
  private <T> @Nullable T pull(Supplier<@Nullable T> next) {
    T element = null;
    try {
      if (closed) {
        return null;
      }
      if (cutShort == null && options.best().isEmpty()) {
        effort.checkpoint();
      }
      element = next.get();
      if (element == null) {
        boolean limited =
            selection.stoppedAtLimit()
                || (options.best().isPresent() && bestCount() < options.best().getAsInt());
        outcome = cutShort != null ? cutShort : limited ? Outcome.LIMIT_REACHED : Outcome.COMPLETE;
      }
    } catch (SearchContext.CutShort e) {
      outcome = e.outcome();
    } finally {
      if (element == null) {
        close();
      }
    }
    return element;
  }

  @Override
  public void cancel() {
    effort.cancel();
  }

  @Override
  public Outcome outcome() {
    return outcome;
  }

  @Override
  public Work work() {
    return effort;
  }

  @Override
  public String explain() {
    return plan.explain();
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
    effort.cancel();
    PassageCursor open = tape;
    try (passages;
        selection;
        open) {
      cursor = null;
    }
  }
}
