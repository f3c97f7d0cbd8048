package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import dev.nearfind.read.archive.Compression;
import dev.nearfind.read.archive.Expansion;
import dev.nearfind.read.archive.Members;
import dev.nearfind.read.archive.TarReader;
import dev.nearfind.read.archive.ZipReader;
import dev.nearfind.read.io.Origin;
import dev.nearfind.read.io.Report;
import dev.nearfind.read.io.Window;
import dev.nearfind.read.text.Utf8;
import dev.nearfind.text.TextSink;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Peels the compression and the archives off one file, and has each document within it read. */
final class Unpacking {
  private static final int MAX_ARCHIVES = 3;

  /** Room for each archive, and the document within them, to be compressed twice. */
  private static final int MAX_LAYERS = 3 * MAX_ARCHIVES + 2;

  private static final int TAR_MAGIC_OFFSET = 257;
  private static final int PDF_MAGIC_REACH = 1024;

  private final Workspace workspace;
  private final FileOptions options;
  private final TextSink sink;

  Unpacking(Workspace workspace, FileOptions options, TextSink sink) {
    this.workspace = workspace;
    this.options = options;
    this.sink = sink;
  }

  void read(Source source) throws IOException {
    Window bytes = source.bytes();
    if (!bytes.require(1)) {
      bytes.throwFault();
      sink.document(source.report().document());
      return;
    }
    if (source.format() == Format.UNKNOWN && mayStartMagic(bytes.peek(0))) {
      awaitMagic(bytes);
    }
    Compression compression = Compression.of(bytes);
    if (compression != null) {
      decompress(source, compression);
      return;
    }
    Format format = trueFormat(source);
    if (!format.isPacked() && (source.compressed() || source.format().isPacked())) {
      String promised = source.compressed() ? "compressed" : source.format().label;
      if (holdsNul(bytes) && !options.includesBinary()) {
        throw new IOException("not " + promised + " as its name says, or damaged from its start");
      }
      source.report().warning("not " + promised + " as its name says; read as it is");
    }
    switch (format) {
      case ZIP, TAR -> unpack(source, format);
      case PDF, OFFICE -> OfficeDocument.read(source, format, workspace, sink);
      default -> TextDocument.read(source, format, options, workspace, sink);
    }
  }

  private static boolean mayStartMagic(int first) {
    return first == 0x1F || first == 0xFD || "BP(%".indexOf(first) >= 0;
  }

  /** A pipe may give its first bytes one by one. A line that has ended is not kept waiting. */
  private static void awaitMagic(Window pipe) {
    while (pipe.available() < 10 && pipe.peek(pipe.available() - 1) != '\n' && pipe.fill()) {
      // The bytes stay in the window.
    }
  }

  /**
   * Returns the format by the first bytes, where they contradict the name. Only the name makes an
   * archive of a file, since many programs keep their own data in zip files.
   */
  private static Format trueFormat(Source source) {
    Window head = source.bytes();
    Format named = source.format();
    if (head.holds(0, "%PDF-") && named != Format.TAR) {
      return Format.PDF;
    } else if (!named.isPacked() && named != Format.UNKNOWN) {
      return named;
    } else if (head.holds(0, "PK\3\4") || head.holds(0, "PK\5\6")) {
      return named == Format.OFFICE || named == Format.PDF ? Format.OFFICE : Format.ZIP;
    } else if (head.holds(TAR_MAGIC_OFFSET, "ustar") && holdsNul(head)) {
      return named.isArchive() || named == Format.UNKNOWN ? Format.TAR : named;
    } else if (named == Format.UNKNOWN || (holdsNul(head) && !source.compressed())) {
      return named;
    }
    for (int offset = 0; named == Format.PDF && offset < PDF_MAGIC_REACH; offset++) {
      if (head.holds(offset, "%PDF-")) {
        return Format.PDF;
      }
    }
    return Format.TEXT;
  }

  private static boolean holdsNul(Window head) {
    return Utf8.indexOf(head.bytes(), head.start(), head.end(), '\0') < head.end();
  }

  private void decompress(Source source, Compression compression) throws IOException {
    if (source.layer() >= MAX_LAYERS) {
      throw new IOException("packed more than the limit of " + MAX_LAYERS + " times over");
    }
    Origin packed = source.bytes().origin();
    Origin origin = packed == null ? null : () -> reopen(packed, compression, source.expansion());
    try (InputStream in = source.expansion().count(compression.open(source.bytes()))) {
      read(source.decompressed(within(source, in, origin)));
    }
  }

  private static InputStream reopen(Origin origin, Compression compression, Expansion expansion)
      throws IOException {
    InputStream packed = origin.open();
    try {
      InputStream unpacked = compression.open(Window.stored(packed, new byte[Window.SIZE], null));
      return new FilterInputStream(expansion.afresh().count(unpacked)) {
        @Override
        public void close() throws IOException {
          try (packed) {
            super.close();
          }
        }
      };
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  private void unpack(Source archive, Format format) throws IOException {
    if (archive.archives() >= MAX_ARCHIVES) {
      throw new IOException("an archive nested deeper than the limit of " + MAX_ARCHIVES);
    }
    Members members =
        new Members(
            archive.report(),
            archive.expansion(),
            options.encoding().orElse(null),
            (name, content, origin, report) ->
                readMember(
                    archive, archive.member(name, within(archive, content, origin), report)));
    if (format == Format.ZIP) {
      ZipReader.read(archive.bytes(), archive.file(), members);
    } else {
      TarReader.read(archive.bytes(), members);
    }
  }

  private void readMember(Source archive, Source member) throws IOException {
    try {
      read(member);
    } catch (IOException e) {
      if (!archive.expansion().exceeded()) {
        member.report().error(Report.describe(e));
      }
    }
    if (archive.expansion().exceeded()) {
      throw new IOException(Expansion.LIMIT);
    }
  }

  private Window within(Source outer, InputStream in, @Nullable Origin origin) {
    return Window.stored(in, workspace.buffer(outer.layer() + 1), origin);
  }
}
