package dev.nearfind.office;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;

/** Reads a file of Pages, Numbers or Keynote, as far as Tika can. */
final class IworkPackage {
  private IworkPackage() {}

  static boolean recognises(ZipPackage parts) {
    return parts.has("buildVersionHistory.plist")
        || parts.has("QuickLook/Thumbnail.jpg")
        || parts.names().stream().anyMatch(name -> name.endsWith("Index/Document.iwa"))
        || (parts.has("Index.zip") && parts.has("Metadata/Properties.plist"));
  }

  static void extract(ZipPackage parts, SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    boolean readable = parts.has("index.xml") || parts.has("index.apxl");
    if (readable) {
      parts.checkAllParts();
      OnDemandParsers.get()
          .readWithTika(
              OnDemandParsers.TikaFormat.IWORK, Channels.newInputStream(content.position(0)), into);
    } else {
      into.report()
          .warning(
              Reason.UNSUPPORTED_FORMAT,
              "a file of Pages, Numbers or Keynote in a version whose text nearfind cannot read");
    }
    for (String name : parts.names()) {
      boolean preview = name.matches("(?i)QuickLook/.*|thumbs/.*|preview[^/]*");
      // A preview only repeats the text, so it is wanted only where the text cannot be read.
      if (preview
          ? !readable && name.endsWith(".pdf")
          : name.matches("(?i).*\\.(pdf|png|jpe?g|tiff?|heic)")) {
        parts.addMember(name);
      }
    }
  }
}
