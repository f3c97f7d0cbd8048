package dev.nearfind.cli.index;

import dev.nearfind.IndexException;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.index.IndexStatus;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings an index up to date before a search. Many searches may start at once, and the index may be
 * read-only, so it takes the write lock only if the index is out of date, and waits if another
 * process holds it.
 */
public final class CorpusUpdate {
  private static final int POLL_MILLIS = 100;
  private static final int POLLS_BEFORE_MESSAGE = 10;

  private final Path index;
  private final List<Path> corpus;
  private final @Nullable FileOptions options;
  private final NoticePrinter notices;
  private final ProcessContext process;

  /** With null for {@code options}, the corpus is read with those that the index remembers. */
  public CorpusUpdate(
      Path index,
      List<Path> corpus,
      @Nullable FileOptions options,
      NoticePrinter notices,
      ProcessContext process) {
    this.index = index;
    this.corpus = corpus;
    this.options = options;
    this.notices = notices;
    this.process = process;
  }

  /** Throws if a path of the corpus does not exist. */
  public void refuseMissingPaths() {
    for (Path path : corpus) {
      UpdateReporter.refuseIfAllMissing(List.of(path), process.folder());
    }
  }

  /** Returns once the index holds the corpus as it is now. */
  public void run(SearchHost host) throws IOException {
    refuseMissingPaths();
    if (!isCurrent(/* canWrite= */ true)) {
      host.admitIndexUpdate();
      update(/* observer= */ null);
    }
  }

  /** As {@link #run}, for a caller that may always write, and that shows the progress too. */
  public void runObserved(Consumer<ProgressBar.Progress> observer) throws IOException {
    if (!isCurrent(/* canWrite= */ true)) {
      update(observer);
    }
  }

  private void update(@Nullable Consumer<ProgressBar.Progress> observer) throws IOException {
    for (int polls = 0; ; polls++) {
      try (Indexer indexer = Indexer.open(index, process.environment())) {
        DroppedOptions.warn(index, corpus, options, process);
        boolean upgrades = IndexUpgrades.isDue(index, process.environment());
        UpdateReporter.run(indexer, corpus, options, notices, process, observer);
        if (upgrades) {
          UpdateReporter.printUpgraded(index, process);
        }
        return;
      } catch (IOException e) {
        boolean locked =
            e instanceof IndexException refused && refused.reason() == IndexException.Reason.LOCKED;
        if (polls == 0 && isCurrent(/* canWrite= */ false)) {
          return;
        }
        if (!locked) {
          throw UpdateReporter.cannotWrite(index, e, process.folder());
        }
      }
      await(polls);
    }
  }

  private void await(int polls) throws InterruptedIOException {
    if (polls == POLLS_BEFORE_MESSAGE && process.isTerminal(ProcessContext.Channel.ERR)) {
      process.printMessage(
          "waiting for another update of " + process.folder().shown(index) + " to finish");
    }
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(
          "interrupted while waiting for " + process.folder().shown(index));
    }
  }

  /**
   * Returns whether the index holds the corpus as it is now, and if so prints its stored errors.
   * With {@code canWrite} it returns false in four cases that the writer handles better: the corpus
   * is only part of the index, some files could not be read last time, some are due to be read by a
   * better reader, or the format is due to be upgraded.
   */
  private boolean isCurrent(boolean canWrite) throws IOException {
    try (IndexStatus status = IndexStatus.open(index, process.environment())) {
      Map<Path, FileOptions> roots = status.roots();
      if (!holdsCorpus(roots) || (canWrite && !isWholeIndex(roots.keySet()))) {
        return false;
      }
      CorpusChanges changes = new CorpusChanges();
      status.forEachChange(changes);
      if (!changes.changed) {
        status.forEachNotice(changes);
      }
      if (changes.changed || (canWrite && !changes.errors.isEmpty())) {
        return false;
      }
      if (canWrite
          && (status.filesDue() > 0 || status.formatVersion() < IndexUpgrades.CURRENT_VERSION)) {
        return false;
      }
      changes.errors.forEach(notices);
      return true;
    } catch (IndexException unusable) {
      return false; // The writer makes the index, or says what is wrong with it.
    }
  }

  private boolean holdsCorpus(Map<Path, FileOptions> roots) {
    for (Path path : corpus) {
      Path root = process.folder().absolute(path);
      while (root != null && !roots.containsKey(root)) {
        root = root.getParent();
      }
      if (root == null || (options != null && !options.equals(roots.get(root)))) {
        return false;
      }
    }
    return true;
  }

  private boolean isWholeIndex(Set<Path> roots) {
    Set<Path> named = new HashSet<>();
    for (Path path : corpus) {
      named.add(process.folder().absolute(path));
    }
    return named.equals(roots);
  }

  /** Collects, from the index's status, the changes and errors that lie within the corpus. */
  private final class CorpusChanges
      implements BiConsumer<IndexStatus.Change, String>, Consumer<Notice> {
    final List<Notice> errors = new ArrayList<>();
    boolean changed;

    @Override
    public void accept(IndexStatus.Change change, String document) {
      changed = changed || isInCorpus(document);
    }

    @Override
    public void accept(Notice notice) {
      if (notice.kind() == Notice.Kind.ERROR) {
        if (isInCorpus(notice.document())) {
          errors.add(notice);
        }
      } else if (notice.kind() == Notice.Kind.SKIPPED && notice.unread().isEmpty() && !changed) {
        // A path that was skipped as part of a folder must be read once it is named itself.
        for (Path path : corpus) {
          String name = process.folder().shown(path) + "/";
          changed |=
              name.startsWith(notice.document() + (notice.document().endsWith("/") ? "" : "/"));
        }
      }
    }

    private boolean isInCorpus(String document) {
      for (Path path : corpus) {
        if (process.folder().holds(path, document)) {
          return true;
        }
      }
      return false;
    }
  }
}
