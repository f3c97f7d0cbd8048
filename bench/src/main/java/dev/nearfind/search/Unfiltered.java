package dev.nearfind.search;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;

/** Reaches into the engine for a search that verifies every block, to set the filter against. */
public final class Unfiltered {
  private Unfiltered() {}

  public static Results search(Searcher searcher, Finder finder) {
    return searcher.search(finder, SearchOptions.defaults(), /* filtered= */ false);
  }
}
