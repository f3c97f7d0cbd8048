package dev.nearfind.cli.serve.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.cli.host.IndexStamp;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.search.Searcher;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Follows the latest commit of an index folder, whoever writes, deletes or rebuilds it. */
public final class LiveIndex implements Closeable {

  private final Path folder;
  private final Environment environment;

  private @Nullable OpenCommit latest;
  private @Nullable IndexStamp stamp;
  private boolean closed;

  /** The index is opened when it is first used, so it need not exist yet. */
  public LiveIndex(Path folder, Environment environment) {
    this.folder = folder;
    this.environment = environment;
  }

  public Environment environment() {
    return environment;
  }

  public Path absoluteFolder() {
    return environment.resolve(folder).normalize();
  }

  /** Returns the folder as the user named it, which may be relative. */
  public Path folder() {
    return folder;
  }

  /** Returns the latest commit, which the caller closes. */
  public synchronized OpenCommit latest() throws IOException {
    refresh();
    return requireNonNull(latest).retain();
  }

  /** Returns a document of the latest commit, which the caller closes, or refuses the request. */
  public StoredDocument document(String name) throws IOException {
    return StoredDocument.open(folder, environment, name)
        .orElseThrow(
            () ->
                new ApiException(
                    ApiException.Code.NOT_FOUND,
                    "the index has no text for " + ApiException.quote(name)));
  }

  /** Opens the index again if it has changed. */
  public synchronized void refresh() throws IOException {
    if (closed) {
      throw new ApiException(ApiException.Code.CANCELLED, "the server is stopping");
    }
    if (latest == null || !requireNonNull(stamp).isCurrent()) {
      dropLatest();
      stamp = IndexStamp.of(absoluteFolder());
      try (Searcher searcher = Searcher.open(folder, environment)) {
        latest = new OpenCommit(searcher, folder, environment);
      }
    }
  }

  private void dropLatest() {
    OpenCommit old = latest;
    latest = null;
    if (old != null) {
      old.close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    dropLatest();
  }
}
