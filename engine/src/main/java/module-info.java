/** Exact and approximate matching, with or without an index. */
@SuppressWarnings("module") // The modules that its internals are exported to are compiled later.
module dev.nearfind.engine {
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires transitive org.apache.lucene.core;

  exports dev.nearfind;
  exports dev.nearfind.search;
  exports dev.nearfind.util.collect to
      dev.nearfind.indexer,
      dev.nearfind.lucene;
  exports dev.nearfind.store.format to
      dev.nearfind.indexer,
      dev.nearfind.lucene;
  exports dev.nearfind.text.path to
      dev.nearfind.indexer;
  exports dev.nearfind.text.sink to
      dev.nearfind.indexer,
      dev.nearfind.office;
  exports dev.nearfind.scan to
      dev.nearfind.indexer;
  exports dev.nearfind.store.read to
      dev.nearfind.indexer;
  exports dev.nearfind.text to
      dev.nearfind.indexer,
      dev.nearfind.lucene,
      dev.nearfind.office;
  exports dev.nearfind.text.regex to
      dev.nearfind.indexer;
  exports dev.nearfind.text.unicode to
      dev.nearfind.indexer;
  exports dev.nearfind.match.query to
      dev.nearfind.indexer,
      dev.nearfind.lucene;
  exports dev.nearfind.store.write to
      dev.nearfind.indexer;
  exports dev.nearfind.match.pattern to
      dev.nearfind.lucene;
  exports dev.nearfind.match.rank to
      dev.nearfind.lucene;
  exports dev.nearfind.result to
      dev.nearfind.lucene;
  exports dev.nearfind.store.filter to
      dev.nearfind.lucene;
  exports dev.nearfind.text.word to
      dev.nearfind.lucene;
}
