package dev.nearfind.cli.host;

import dev.nearfind.Environment;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A searcher that is closed together with the Lucene directory under it, if it has one. */
public record DirectoryIndex(Searcher searcher, @Nullable Directory directory)
    implements OpenIndex {
  /** Opens the index in a directory, and closes the directory if that fails. */
  public static DirectoryIndex open(Directory directory, Environment environment)
      throws IOException {
    try {
      return new DirectoryIndex(Searcher.open(directory, environment), directory);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searcher, directory);
  }
}
