package dev.nearfind.cli.serve.route;

import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.frontend.index.OriginalFile;
import dev.nearfind.frontend.index.StoredDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Decides which files on disk the server may open: with {@code --originals}, those that are in the
 * index and within the corpus, and without it none.
 */
public record Originals(boolean allowed, List<Path> corpus, WorkingFolder folder) {
  /** Returns the file of a document, if it may be served. */
  Optional<OriginalFile> of(StoredDocument document) throws IOException {
    return allowed
        ? document
            .original()
            .filter(file -> corpus.isEmpty() || folder.isWithin(file.path(), corpus))
        : Optional.empty();
  }
}
