/** Exact and approximate matching, with or without an index. */
@SuppressWarnings("module") // The modules that its internals are exported to are compiled later.
module dev.nearfind.engine {
  requires static transitive org.jspecify;
  requires static jdk.incubator.vector;
  requires transitive org.apache.lucene.core;

  exports dev.nearfind;
  exports dev.nearfind.search;
  exports dev.nearfind.args to
      dev.nearfind.indexer;
  exports dev.nearfind.collect to
      dev.nearfind.indexer;
  exports dev.nearfind.format to
      dev.nearfind.indexer;
  exports dev.nearfind.name to
      dev.nearfind.indexer;
  exports dev.nearfind.option to
      dev.nearfind.indexer;
  exports dev.nearfind.sink to
      dev.nearfind.indexer,
      dev.nearfind.office;
  exports dev.nearfind.scan to
      dev.nearfind.indexer;
  exports dev.nearfind.store to
      dev.nearfind.indexer;
  exports dev.nearfind.text to
      dev.nearfind.indexer,
      dev.nearfind.office;
  exports dev.nearfind.unicode to
      dev.nearfind.indexer;
  exports dev.nearfind.verify to
      dev.nearfind.indexer;
  exports dev.nearfind.write to
      dev.nearfind.indexer;
}
