/** Exact and approximate matching, with or without an index. */
@SuppressWarnings("module") // The indexer is compiled after this module.
module dev.nearfind.engine {
  requires static transitive org.jspecify;
  requires static jdk.incubator.vector;
  requires transitive org.apache.lucene.core;

  exports dev.nearfind.text to
      dev.nearfind.indexer,
      dev.nearfind.office;
}
