package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.RunningSearch;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.store.filter.IndexPlan;
import dev.nearfind.store.filter.IndexPlanner;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One search of an index. It plans the search, and then verifies candidate blocks on several
 * threads, a little ahead of the thread that takes the passages.
 */
final class IndexSearch implements PassageSource, PassageSource.NeighbourReader {
  /**
   * The tasks that are queued for each thread beyond the first. Four times as many were no faster.
   */
  private static final int TASKS_AHEAD = 4;

  private final CompiledQuery query;
  private final boolean filtered;
  private final SearchOptions options;
  private final IndexSnapshot snapshot;
  private final SearchScope scope;
  private final SearchContext context;
  private final OrderedExecutor executor;
  private final BlockReader blocks;
  private final Queue<BlockRangeVerifier> idle = new ConcurrentLinkedQueue<>();
  private final Deque<FutureTask<List<Passage>>> ahead = new ArrayDeque<>();
  private Iterator<Passage> ready = Collections.emptyIterator();
  private @Nullable IndexPlan plan;
  private StoredLookback.@Nullable Shared lookbacks;
  private @Nullable CandidateBlocks candidates;
  private long checkedSource = -1;

  private IndexSearch(
      CompiledQuery query, boolean filtered, SearchOptions options, IndexSnapshot snapshot)
      throws IOException {
    this.query = query;
    this.filtered = filtered;
    this.options = options;
    this.snapshot = snapshot;

    scope = new SearchScope(snapshot, options);
    context = new SearchContext(options.timeout());
    executor = new OrderedExecutor(options.threads(), context);
    blocks = new BlockReader(snapshot);
  }

  /** Starts a search, which takes ownership of one reference to the snapshot. */
  static Results start(
      CompiledQuery query, boolean filtered, SearchOptions options, IndexSnapshot snapshot) {
    IndexSearch search = null;

    try {
      search = new IndexSearch(query, filtered, options, snapshot);
      return new RunningSearch(query, options, search.context, search);
    } catch (IOException e) {
      throw failure(snapshot, e);
    } finally {
      if (search == null) {
        IOUtils.closeWhileHandlingException(snapshot);
      }
    }
  }

  private static UncheckedIOException failure(IndexSnapshot snapshot, Throwable e) {
    IOException explained = snapshot.location().explain(e);
    return new UncheckedIOException(explained.getMessage(), explained);
  }

  @Override
  public void start(NeededText wanted) {}

  @Override
  public @Nullable Passage next() {
    try {
      while (!ready.hasNext()) {
        workAhead();
        if (ahead.isEmpty()) {
          return null;
        }
        ready = executor.join(ahead.remove()).iterator();
      }
    } catch (InternalError e) {
      throw failure(snapshot, e);
    }
    return ready.next();
  }

  private void workAhead() {

    if (candidates == null) {
      plan = planSearch();
      lookbacks = new StoredLookback.Shared(query, plan, snapshot, context);
      candidates = new CandidateBlocks(snapshot, plan, scope, executor, context);
    }
    while (ahead.size() < 1 + TASKS_AHEAD * (options.threads() - 1)) {
      List<CandidateBlocks.Range> ranges =
          candidates.take(
              Math.ceilDiv(context.windowBytes(query.cutter()), BlockLayout.STANDARD.blockBytes()));
      if (ranges.isEmpty()) {
        return;
      }
      ahead.add(executor.submit(() -> verify(ranges)));
    }
  }

  private IndexPlan planSearch() {
    try {
      return filtered
          ? new IndexPlanner(query, snapshot, context).plan(executor, options.threads())
          : IndexPlan.unfiltered(query);
    } catch (SearchContext.CutShort e) {
      throw e;
    } catch (IOException | RuntimeException | InternalError e) {
      throw failure(snapshot, e);
    }
  }

  private List<Passage> verify(List<CandidateBlocks.Range> ranges) throws IOException {
    BlockRangeVerifier verifier = idle.poll();
    verifier =
        verifier != null
            ? verifier
            : new BlockRangeVerifier(
                query, requireNonNull(plan), snapshot, context, requireNonNull(lookbacks));
    List<Passage> passages = verifier.verify(ranges);
    idle.add(verifier);
    return passages;
  }

  @Override
  public void skip(String document) {
    requireNonNull(candidates).skip(document);
  }

  @Override
  public NeighbourReader neighbourReader() {
    return this;
  }

  @Override
  public Passage before(Passage passage) {
    return plainText(passage.origin(), passage.firstBlock() - 1);
  }

  @Override
  public Passage after(Passage passage) {
    return plainText(passage.origin(), passage.endBlock());
  }

  private Passage plainText(TextOrigin origin, long ordinal) {
    context.checkpoint();
    try {
      Block block = blocks.read(origin.document(), origin.source(), ordinal);
      context.read(blocks.takeCount());
      byte[] bytes = Arrays.copyOfRange(block.bytes(), block.from(), block.to());
      return new Passage(
          origin,
          block.position(),
          bytes,
          bytes.length,
          new SpanList(),
          block.last(),
          ordinal,
          ordinal + 1,
          /* margins= */ null);
    } catch (IOException | RuntimeException | InternalError e) {
      throw failure(snapshot, e);
    }
  }

  @Override
  public void onReported(TextOrigin origin) {
    TextOrigin.FileStamp file = origin.file();
    if (file == null || origin.source() == checkedSource || options.changeListener().isEmpty()) {
      return;
    }
    checkedSource = origin.source();
    if (hasChanged(file)) {
      options.changeListener().get().accept(snapshot.names().shown(file.path()));
    }
  }

  private boolean hasChanged(TextOrigin.FileStamp file) {
    try {
      BasicFileAttributes now =
          Files.readAttributes(
              snapshot.location().files().getPath(file.path()), BasicFileAttributes.class);
      return now.size() != file.size()
          || now.lastModifiedTime().to(TimeUnit.NANOSECONDS) != file.modifiedNanos();
    } catch (AccessDeniedException cannotTell) {
      return false;
    } catch (IOException | InvalidPathException gone) {
      return true;
    }
  }

  @Override
  public void close() {
    executor.close();
    try {
      snapshot.close();
    } catch (IOException e) {
      throw failure(snapshot, e);
    }
  }
}
