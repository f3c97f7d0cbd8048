package dev.nearfind.cli.host;

import dev.nearfind.search.Searcher;
import java.io.Closeable;
import java.io.IOException;

/** A searcher on loan to one command, which returns it by closing this. */
public interface OpenIndex extends Closeable {
  Searcher searcher();

  @Override
  void close() throws IOException;
}
