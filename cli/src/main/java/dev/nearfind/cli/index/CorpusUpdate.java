package dev.nearfind.cli.index;

import dev.nearfind.IndexException;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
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
 * read-only, so it goes without the writer's lock where it can, and waits for it where it cannot.
 */
public final class CorpusUpdate {
  private static final int POLL_MILLIS = 100;
  private static final int POLLS_BEFORE_TELLING = 10;

  private final Path place;
  private final List<Path> corpus;
  private final @Nullable FileOptions options;
  private final NoticePrinter notices;
  private final ProcessContext console;

  /** With null for {@code options}, the corpus is read with those that the index remembers. */
  public CorpusUpdate(
      Path place,
      List<Path> corpus,
      @Nullable FileOptions options,
      NoticePrinter notices,
      ProcessContext console) {
    this.place = place;
    this.corpus = corpus;
    this.options = options;
    this.notices = notices;
    this.console = console;
  }

  /** Returns once the index holds the corpus as it is now. */
  public void run() throws IOException {
    for (Path path : corpus) {
      UpdateReporter.refuseIfAllMissing(List.of(path));
    }
    if (isCurrent(/* canWrite= */ true)) {
      return;
    }
    for (int polls = 0; ; polls++) {
      try (Indexer indexer = Indexer.open(place)) {
        UpdateReporter.run(indexer, corpus, options, notices, console);
        return;
      } catch (IOException e) {
        boolean locked =
            e instanceof IndexException refused && refused.reason() == IndexException.Reason.LOCKED;
        if (polls == 0 && isCurrent(/* canWrite= */ false)) {
          return;
        }
        if (!locked) {
          throw UpdateReporter.cannotWrite(place, e);
        }
      }
      await(polls);
    }
  }

  private void await(int polls) throws InterruptedIOException {
    if (polls == POLLS_BEFORE_TELLING && console.isTerminal(ProcessContext.Channel.ERR)) {
      console.say("waiting for another update of " + PathArguments.shown(place) + " to finish");
    }
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(
          "interrupted while waiting for " + PathArguments.shown(place));
    }
  }

  /**
   * Compares the corpus with the index, and repeats the errors that still hold. While there is hope
   * of writing, it leaves to the writer what that does better: a corpus that is only part of the
   * index, and files that could not be read before.
   */
  private boolean isCurrent(boolean canWrite) throws IOException {
    try (IndexStatus status = IndexStatus.open(place)) {
      Map<Path, FileOptions> roots = status.roots();
      if (!holdsCorpus(roots) || (canWrite && !isWholeIndex(roots.keySet()))) {
        return false;
      }
      Findings findings = new Findings();
      status.forEachChange(findings);
      if (!findings.changed) {
        status.forEachNotice(findings);
      }
      if (findings.changed || (canWrite && !findings.errors.isEmpty())) {
        return false;
      }
      findings.errors.forEach(notices);
      return true;
    } catch (IndexException unusable) {
      return false; // The writer makes the index, or says what is wrong with it.
    }
  }

  private boolean holdsCorpus(Map<Path, FileOptions> roots) {
    for (Path path : corpus) {
      Path root = PathArguments.absolute(path);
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
      named.add(PathArguments.absolute(path));
    }
    return named.equals(roots);
  }

  /** What the index's status says of the corpus. */
  private final class Findings implements BiConsumer<IndexStatus.Change, String>, Consumer<Notice> {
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
      } else if (notice.kind() == Notice.Kind.SKIPPED && !changed) {
        // Naming a path overrides the rule by which a folder around it left it out.
        for (Path path : corpus) {
          String name = PathArguments.shown(path) + "/";
          changed |=
              name.startsWith(notice.document() + (notice.document().endsWith("/") ? "" : "/"));
        }
      }
    }

    private boolean isInCorpus(String document) {
      for (Path path : corpus) {
        if (PathArguments.holds(path, document)) {
          return true;
        }
      }
      return false;
    }
  }
}
