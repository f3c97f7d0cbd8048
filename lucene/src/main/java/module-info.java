/** Exact and approximate matching as a query on a Lucene index of your own. */
module dev.nearfind.lucene {
  requires static org.jspecify;
  requires transitive dev.nearfind.engine;
  requires transitive org.apache.lucene.core;

  exports dev.nearfind.lucene;
}
