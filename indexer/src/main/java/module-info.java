/** Finds files, reads them into text, and keeps an index up to date with them. */
@SuppressWarnings("module") // The office module is compiled after this one.
module dev.nearfind.indexer {
  requires static org.jspecify;
  requires transitive dev.nearfind.engine;
  requires com.fasterxml.jackson.core;
  requires com.github.albfernandez.juniversalchardet;
  requires com.github.luben.zstd_jni;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.tukaani.xz;

  exports dev.nearfind.files;
  exports dev.nearfind.index;
  exports dev.nearfind.read.io to
      dev.nearfind.office;
  exports dev.nearfind.read.spi to
      dev.nearfind.office;
  exports dev.nearfind.read.text to
      dev.nearfind.office;

  uses dev.nearfind.read.spi.DocumentReader;
}
