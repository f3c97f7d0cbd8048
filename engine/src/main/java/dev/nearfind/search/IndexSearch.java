package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.filter.CandidateFilter;
import dev.nearfind.result.Crew;
import dev.nearfind.result.Origin;
import dev.nearfind.result.Passage;
import dev.nearfind.result.Passages;
import dev.nearfind.result.RunningSearch;
import dev.nearfind.store.Block;
import dev.nearfind.store.BlockReader;
import dev.nearfind.store.Geometry;
import dev.nearfind.store.Names;
import dev.nearfind.store.Run;
import dev.nearfind.store.Snapshot;
import dev.nearfind.store.Spelling;
import dev.nearfind.verify.Effort;
import dev.nearfind.verify.Plan;
import dev.nearfind.verify.Spans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The passages of an index: filters its segments, then verifies a little ahead of the reader. */
final class IndexSearch implements Passages, Passages.Stored {
  /** The tasks in hand for each helper. Four times as many were no faster. */
  private static final int AHEAD = 4;

  private final Plan plan;
  private final CandidateFilter filter;
  private final SearchOptions options;
  private final Snapshot snapshot;
  private final Set<String> paths = new HashSet<>();
  private final Effort effort;
  private final Crew crew;
  private final BlockReader blocks;
  private final Queue<RangeVerifier> idle = new ConcurrentLinkedQueue<>();
  private final Deque<FutureTask<List<Passage>>> ahead = new ArrayDeque<>();
  private Iterator<Passage> ready = Collections.emptyIterator();
  private @Nullable Candidates candidates;
  private long checkedSource = -1;

  private IndexSearch(Plan plan, CandidateFilter filter, SearchOptions options, Snapshot snapshot)
      throws IOException {
    this.plan = plan;
    this.filter = filter;
    this.options = options;
    this.snapshot = snapshot;

    Spelling spelling = new Spelling(snapshot.manifest().roots());
    for (Path path : options.paths()) {
      String name = Names.of(spelling.of(path));
      paths.add(name);
      if (!snapshot.covers(name)) {
        throw new IllegalArgumentException("the index holds nothing at " + path);
      }
    }
    effort = new Effort(options.timeout());
    crew = new Crew(options.threads(), effort);
    blocks = new BlockReader(snapshot);
  }

  /** Starts a search, which takes over one hold on the snapshot. */
  static Results start(
      Plan plan, CandidateFilter filter, SearchOptions options, Snapshot snapshot) {
    IndexSearch search = null;
    try {
      search = new IndexSearch(plan, filter, options, snapshot);
      return new RunningSearch(plan, options, search.effort, search);
    } catch (IOException e) {
      throw failure(snapshot, e);
    } finally {
      if (search == null) {
        IOUtils.closeWhileHandlingException(snapshot);
      }
    }
  }

  private static UncheckedIOException failure(Snapshot snapshot, Exception e) {
    IOException explained = snapshot.home().explain(e);
    return new UncheckedIOException(explained.getMessage(), explained);
  }

  @Override
  public void start(Around wanted) {}

  @Override
  public @Nullable Passage next() {
    while (!ready.hasNext()) {
      workAhead();
      if (ahead.isEmpty()) {
        return null;
      }
      ready = crew.join(ahead.remove()).iterator();
    }
    return ready.next();
  }

  private void workAhead() {

    if (candidates == null) {
      candidates = new Candidates(snapshot, filter, this::wants, crew, effort);
    }
    while (ahead.size() < 1 + AHEAD * (options.threads() - 1)) {
      List<Candidates.Range> ranges =
          candidates.take(Math.ceilDiv(effort.windowBytes(plan), Geometry.STANDARD.blockBytes()));
      if (ranges.isEmpty()) {
        return;
      }
      ahead.add(crew.submit(() -> verify(ranges)));
    }
  }

  private boolean wants(Run run) {
    if (!paths.isEmpty()) {
      String file = snapshot.fileOf(run.extent());
      if (file == null || !(isNamed(file) || isNamed(file + run.extent().member()))) {
        return false;
      }
    }
    return options.documentFilter().isEmpty()
        || options.documentFilter().get().test(run.document());
  }

  /** Returns whether a name is one of the paths, or lies below one. */
  private boolean isNamed(String name) {
    for (int end = name.length(); end >= 0; end = name.lastIndexOf('/', end - 1)) {
      if (paths.contains(name.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  private List<Passage> verify(List<Candidates.Range> ranges) throws IOException {
    RangeVerifier verifier = idle.poll();
    verifier = verifier != null ? verifier : new RangeVerifier(plan, snapshot, effort);
    List<Passage> passages = verifier.verify(ranges);
    idle.add(verifier);
    return passages;
  }

  @Override
  public void skip(String document) {
    requireNonNull(candidates).skip(document);
  }

  @Override
  public Stored stored() {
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

  private Passage plainText(Origin origin, long ordinal) {
    effort.checkpoint();
    try {
      Block block = blocks.read(origin.document(), origin.source(), ordinal);
      effort.read(blocks.takeCount());
      byte[] bytes = Arrays.copyOfRange(block.bytes(), block.from(), block.to());
      return new Passage(
          origin,
          block.position(),
          bytes,
          bytes.length,
          new Spans(),
          block.last(),
          ordinal,
          ordinal + 1);
    } catch (IOException | RuntimeException e) {
      throw failure(snapshot, e);
    }
  }

  @Override
  public void chosen(Origin origin) {
    Origin.FileStamp file = origin.file();
    if (file == null || origin.source() == checkedSource || options.changeListener().isEmpty()) {
      return;
    }
    checkedSource = origin.source();
    if (!isUnchanged(file)) {
      options.changeListener().get().accept(snapshot.names().shown(file.path()));
    }
  }

  private boolean isUnchanged(Origin.FileStamp file) {
    try {
      BasicFileAttributes now =
          Files.readAttributes(
              snapshot.home().files().getPath(file.path()), BasicFileAttributes.class);
      return now.size() == file.size()
          && now.lastModifiedTime().to(TimeUnit.NANOSECONDS) == file.modifiedNanos();
    } catch (IOException | InvalidPathException gone) {
      return false;
    }
  }

  @Override
  public void close() {
    crew.close();
    try {
      snapshot.close();
    } catch (IOException e) {
      throw failure(snapshot, e);
    }
  }
}
