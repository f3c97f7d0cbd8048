/** Finds files, reads them into text, and keeps an index up to date with them. */
module dev.nearfind.indexer {
  requires transitive dev.nearfind.engine;

  exports dev.nearfind.files;
  exports dev.nearfind.index;
}
