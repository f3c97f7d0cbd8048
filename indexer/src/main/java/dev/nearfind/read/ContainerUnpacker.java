package dev.nearfind.read;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.archive.ArchiveMemberHandler;
import dev.nearfind.read.archive.Compression;
import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.archive.SevenZipReader;
import dev.nearfind.read.archive.TarReader;
import dev.nearfind.read.archive.ZipReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import dev.nearfind.read.spi.CmsType;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.UnreadDocumentException;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.text.sink.TextSink;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the compression and archives of one file, and passes each document in it to the reader
 * for its format.
 */
final class ContainerUnpacker {
  private static final int MAX_ARCHIVE_DEPTH = 3;

  /** Allows each archive, and the innermost document, to be compressed twice. */
  private static final int MAX_LAYERS = 3 * MAX_ARCHIVE_DEPTH + 2;

  private static final int MAX_PDF_MAGIC_OFFSET = 1024;

  private final ReadBuffers buffers;
  private final FileOptions options;
  private final TextSink sink;

  ContainerUnpacker(ReadBuffers buffers, FileOptions options, TextSink sink) {
    this.buffers = buffers;
    this.options = options;
    this.sink = sink;
  }

  void read(InputContent content) throws IOException {
    InputBuffer bytes = content.bytes();
    if (!bytes.require(1)) {
      bytes.throwFault();
      sink.document(content.report().document());
      return;
    }
    if (content.kind() == FileKind.UNKNOWN && mayStartMagic(bytes.peek(0))) {
      awaitMagic(bytes);
    }
    Compression compression = Compression.of(bytes);
    if (compression != null) {
      buffers.readerVersions().addDecompression();
      decompress(content, compression);
      return;
    }
    DocumentReader office =
        FileSignature.isSigned(content.name(), bytes) ? buffers.documentReader() : null;
    if (office != null) {
      buffers.readerVersions().addDecompression();
      readSigned(content, office);
      return;
    } else if (bytes.peek(0) == '0'
        && CmsType.of(bytes.bytes(), bytes.start(), bytes.end()) == CmsType.ENCRYPTED) {
      content.report().skipped(Reason.PASSWORD, "encrypted for a certificate");
      return;
    }
    FileKind kind = detectKind(content);
    buffers.readerVersions().add(kind, options);
    if (!kind.isPacked() && (content.compressed() || content.kind().isPacked())) {
      String expected = content.compressed() ? "compressed" : content.kind().label;
      if (holdsNul(bytes) && !options.includesBinary()) {
        throw new IOException("not " + expected + " as its name says, or damaged from its start");
      }
      content.report().warning("not " + expected + " as its name says; read as it is");
    }
    switch (kind) {
      case ZIP -> ZipReader.read(bytes, content.file(), membersOf(content));
      case SEVEN_ZIP -> SevenZipReader.read(bytes, content.file(), membersOf(content));
      case TAR -> TarReader.read(bytes, membersOf(content));
      case PDF, OFFICE, OUTLOOK_MAILBOX, WEB_ARCHIVE, IMAGE ->
          new ExtractedDocumentReader(content, options, buffers, sink).read(kind);
      default -> TextDocumentReader.read(content, kind, options, buffers, sink);
    }
  }

  private static boolean mayStartMagic(int first) {
    return first == 0x1F || first == 0xFD || "BP(%7".indexOf(first) >= 0;
  }

  /**
   * Waits for enough bytes to recognise a magic number, since a pipe may deliver them one by one.
   * It does not wait once a line is complete.
   */
  private static void awaitMagic(InputBuffer pipe) {
    while (pipe.available() < 10 && pipe.peek(pipe.available() - 1) != '\n' && pipe.fill()) {
      // Buffers the bytes without consuming them.
    }
  }

  /** Returns the format that the name gives, unless the first bytes contradict it. */
  private FileKind detectKind(InputContent content) {
    InputBuffer head = content.bytes();
    FileKind named = content.kind();
    if (head.holds(0, "%PDF-") && named != FileKind.TAR) {
      return FileKind.PDF;
    } else if (head.holds(0, "7z\274\257\047\034")) {
      return FileKind.SEVEN_ZIP;
    } else if (!named.isArchive() && FileSignature.isOfficeContainer(head)) {
      return FileKind.OFFICE;
    } else if (FileSignature.isOutlookMailbox(head)) {
      return FileKind.OUTLOOK_MAILBOX;
    } else if (FileSignature.isWebArchive(head) && buffers.documentReader() != null) {
      return FileKind.WEB_ARCHIVE;
    } else if (named == FileKind.DOCUMENT_OR_TEXT && head.holds(0, "PK\3\4")) {
      return FileKind.OFFICE;
    } else if (options.ocrLanguages().isPresent()
        && named != FileKind.TAR
        && FileSignature.isImage(head)) {
      return FileKind.IMAGE;
    } else if (named == FileKind.DOCUMENT_OR_TEXT || named == FileKind.PROGRAM_PACKAGE) {
      return FileKind.TEXT;
    } else if (!named.isPacked() && named != FileKind.UNKNOWN) {
      if (FileSignature.isZipOfDocuments(head)) {
        return FileKind.ZIP;
      }
      return FileSignature.isTar(head) ? FileKind.TAR : named;
    } else if (head.holds(0, "PK\3\4") || head.holds(0, "PK\5\6")) {
      return named == FileKind.OFFICE || named == FileKind.PDF ? FileKind.OFFICE : FileKind.ZIP;
    } else if (FileSignature.isTar(head)) {
      return named.isArchive() || named == FileKind.UNKNOWN ? FileKind.TAR : named;
    } else if (named == FileKind.UNKNOWN || (holdsNul(head) && !content.compressed())) {
      return named;
    }
    for (int offset = 0; named == FileKind.PDF && offset < MAX_PDF_MAGIC_OFFSET; offset++) {
      if (head.holds(offset, "%PDF-")) {
        return FileKind.PDF;
      }
    }
    return FileKind.TEXT;
  }

  private static boolean holdsNul(InputBuffer head) {
    return ByteScanner.indexOf(head.bytes(), head.start(), head.end(), '\0') < head.end();
  }

  private static void checkLayers(InputContent content) throws IOException {
    if (content.layer() >= MAX_LAYERS) {
      throw new IOException("packed more than the limit of " + MAX_LAYERS + " times over");
    }
  }

  /** A signed file is read as the file within it, as a compressed one is. */
  private void readSigned(InputContent content, DocumentReader office) throws IOException {
    checkLayers(content);
    InputStream inner;
    try {
      inner = office.openSigned(content.bytes());
    } catch (UnreadDocumentException e) {
      content
          .report()
          .skipped(
              e.isEncrypted() ? Reason.PASSWORD : Reason.UNSUPPORTED_FORMAT,
              NoticeReporter.describe(e));
      return;
    }
    try (inner) {
      read(content.decompressed(innerBuffer(content, inner, null)));
    }
  }

  private void decompress(InputContent content, Compression compression) throws IOException {
    checkLayers(content);
    StreamOpener packed = content.bytes().origin();
    StreamOpener origin =
        packed == null ? null : () -> reopen(packed, compression, content.expansion());
    try (InputStream in = content.expansion().count(compression.open(content.bytes()))) {
      read(content.decompressed(innerBuffer(content, in, origin)));
    }
  }

  private static InputStream reopen(
      StreamOpener origin, Compression compression, ExpansionLimit expansion) throws IOException {
    InputStream packed = origin.open();
    try {
      InputStream unpacked =
          compression.open(InputBuffer.stored(packed, new byte[InputBuffer.SIZE], null));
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

  /** Returns the handler for the members of an archive, or for the attachments of a document. */
  ArchiveMemberHandler membersOf(InputContent archive) throws IOException {
    if (archive.archives() >= MAX_ARCHIVE_DEPTH) {
      String what = archive.kind().isArchive() ? "an archive" : "attachments";
      throw new IOException(what + " nested deeper than the limit of " + MAX_ARCHIVE_DEPTH);
    }
    return new ArchiveMemberHandler(
        archive.report(),
        archive.expansion(),
        options.encoding().orElse(null),
        (name, content, origin, report) ->
            readMember(
                archive,
                archive.member(name, innerBuffer(archive, content, origin), report, null)));
  }

  /** Reads the attachments of a document, which are already unpacked and counted. */
  void readAttachments(InputContent document, EmbeddedFiles files) throws IOException {
    ArchiveMemberHandler members = membersOf(document);
    for (EmbeddedFiles.Entry file : files.entries()) {
      InputBuffer bytes = innerBuffer(document, files.open(file), () -> files.open(file));
      readMember(
          document,
          document.member(file.name(), bytes, members.name(file.name()), file.declared()));
    }
  }

  private void readMember(InputContent archive, InputContent member) throws IOException {
    try {
      read(member);
    } catch (IOException e) {
      if (!archive.expansion().exceeded()) {
        member.report().error(NoticeReporter.describe(e));
      }
    }
    if (archive.expansion().exceeded()) {
      throw new IOException(ExpansionLimit.LIMIT);
    }
  }

  private InputBuffer innerBuffer(
      InputContent outer, InputStream in, @Nullable StreamOpener origin) {
    return InputBuffer.stored(in, buffers.buffer(outer.layer() + 1), origin);
  }
}
