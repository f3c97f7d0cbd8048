/**
 * Lets the indexer read PDF and office files, e-books, mail and scans. It only has to be present.
 */
module dev.nearfind.office {
  requires static org.jspecify;
  requires apache.mime4j.core;
  requires com.twelvemonkeys.imageio.core;
  requires com.twelvemonkeys.imageio.metadata;
  requires com.twelvemonkeys.imageio.tiff;
  requires com.twelvemonkeys.imageio.webp;
  requires dev.nearfind.indexer;
  requires java.desktop;
  requires java.libpst;
  requires java.logging;
  requires java.management;
  requires java.xml;
  requires jwarc;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.apache.commons.logging;
  requires org.apache.fontbox;
  requires org.apache.pdfbox;
  requires org.apache.pdfbox.io;
  requires org.apache.poi.poi;
  requires org.apache.poi.ooxml;
  requires org.apache.tika.core;
  requires org.apache.tika.parser.apple;
  requires org.apache.tika.parser.microsoft;
  requires org.apache.tika.parser.miscoffice;
  requires org.bouncycastle.provider;
  requires org.bouncycastle.util;
  requires org.jsoup;
  requires rtfparserkit;
  requires org.apache.poi.scratchpad;

  provides dev.nearfind.read.spi.DocumentReader with
      dev.nearfind.office.OfficeReader;
}
