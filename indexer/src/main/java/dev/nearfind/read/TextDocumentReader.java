package dev.nearfind.read;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.AnnotatedSequenceReader;
import dev.nearfind.read.records.CsvRecordReader;
import dev.nearfind.read.records.JsonRecordReader;
import dev.nearfind.read.records.RecordFieldCollector;
import dev.nearfind.read.records.SequenceReader;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.DecodedInputStream;
import dev.nearfind.read.text.EmbeddedText;
import dev.nearfind.read.text.JsonEscapeDecoder;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.TextDecoder;
import dev.nearfind.read.text.Utf8Sink;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a document that is saved as text: as it is, as records, or by extracting its text. */
final class TextDocumentReader {
  private final InputContent content;
  private final FileKind kind;
  private final FileOptions options;
  private final ReadBuffers buffers;
  private final TextSink sink;
  private final NoticeReporter report;
  private final TextDecoder text;

  private TextDocumentReader(
      InputContent content,
      FileKind kind,
      FileOptions options,
      ReadBuffers buffers,
      TextSink sink) {
    this.content = content;
    this.kind = kind;
    this.options = options;
    this.buffers = buffers;
    this.sink = sink;
    report = content.report();
    text =
        content.declared() == null || options.encoding().isPresent()
            ? new TextDecoder(content.bytes(), options.encoding().orElse(null), report)
            : EmbeddedText.decoder(content.bytes(), content.declared(), report);
  }

  static void read(
      InputContent content, FileKind kind, FileOptions options, ReadBuffers buffers, TextSink sink)
      throws IOException {
    new TextDocumentReader(content, kind, options, buffers, sink).read();
  }

  private void read() throws IOException {
    boolean records = kind.mayHoldRecords() && !options.textFields().isEmpty();
    ExtractableFormat format = records ? null : detectFormat();
    DocumentReader.Format parsedAs = parserFormat(format);
    if (parsedAs != null && options.extractsText() && buffers.documentReader() != null) {
      extract(parsedAs);
      return;
    } else if (format != null && text.isBinary() && !content.named() && !options.includesBinary()) {
      report.skipped(
          Reason.NOT_EXTRACTED, "binary file that is read only if its text is extracted");
      return;
    } else if (text.isBinary() && !UnreadContent.admitBinary(content, options)) {
      return;
    }
    UnreadContent.reportIfArmoured(content);
    boolean sequences = readsAsSequences(format);
    if (parsedAs != null && options.extractsText()) {
      report.warning(
          Reason.NOT_EXTRACTED,
          "searched as source; extracting its text needs dev.nearfind:nearfind-office");
    } else if (format != null && !sequences && !format.warningLabel.isEmpty()) {
      report.warning(
          Reason.NOT_EXTRACTED, format.warningLabel + " searched as source; --extract decodes it");
    }
    sink.document(report.document());
    NfcNormalizer nfc = buffers.normaliserFor(sink);
    try {
      if (sequences && format == ExtractableFormat.ANNOTATED_SEQUENCES) {
        AnnotatedSequenceReader.read(decoded(), sink, nfc);
      } else if (sequences) {
        readSequences(decoded(), sink, nfc, report);
      } else if (records) {
        try (RecordFieldCollector fields = new RecordFieldCollector(options, sink, nfc, report)) {
          readRecords(decoded(), kind, fields, report);
        }
      } else if (format == ExtractableFormat.JSON && options.extractsText()) {
        JsonEscapeDecoder unescaped = new JsonEscapeDecoder(nfc);
        copyText(unescaped);
        unescaped.finish();
      } else {
        copyText(nfc);
      }
    } catch (IOException e) {
      nfc.flush();
      throw e;
    }
    nfc.flush();
  }

  private @Nullable ExtractableFormat detectFormat() {
    ExtractableFormat format =
        ExtractableFormatDetector.detect(
            content.bytes(), text.wideEncoding(), content.name(), kind, options.extractsText());
    return format != null && text.isBinary() && !format.mayHoldBinaryData() ? null : format;
  }

  /** Returns the format under which the office module parses this one, if it does. */
  private static DocumentReader.@Nullable Format parserFormat(@Nullable ExtractableFormat format) {
    if (format == null) {
      return null;
    }
    return switch (format) {
      case MESSAGE -> DocumentReader.Format.MESSAGE;
      case MAILBOX, PATCH_MAILBOX -> DocumentReader.Format.MAILBOX;
      case RTF -> DocumentReader.Format.RTF;
      case HTML -> DocumentReader.Format.HTML;
      case ALTO -> DocumentReader.Format.ALTO;
      case OFFICE_XML -> DocumentReader.Format.OFFICE_XML;
      case CARDS -> DocumentReader.Format.CARDS;
      case JSON, SEQUENCES, WRAPPED_SEQUENCES, ANNOTATED_SEQUENCES -> null;
    };
  }

  private boolean readsAsSequences(@Nullable ExtractableFormat format) {
    boolean detected =
        format == ExtractableFormat.SEQUENCES
            || format == ExtractableFormat.WRAPPED_SEQUENCES
            || format == ExtractableFormat.ANNOTATED_SEQUENCES;
    int first = content.bytes().peek(0);
    return kind == FileKind.SEQUENCES
        || (detected && options.extractsText())
        || (kind == FileKind.UNKNOWN
            && (first == '>' || first == '@')
            && SequenceReader.recognises(content.bytes()));
  }

  /**
   * Mail, RTF and cards declare their own encodings, so their parsers get the bytes as they were
   * saved.
   */
  private void extract(DocumentReader.Format format) throws IOException {
    InputBuffer saved = content.bytes();
    boolean markup =
        format == DocumentReader.Format.HTML
            || format == DocumentReader.Format.ALTO
            || format == DocumentReader.Format.OFFICE_XML;
    boolean mailWithCrLineEnds =
        format != DocumentReader.Format.RTF
            && ByteScanner.indexOf(saved.bytes(), saved.start(), saved.end(), '\n') == saved.end()
            && ByteScanner.indexOf(saved.bytes(), saved.start(), saved.end(), '\r') < saved.end();
    ExtractedDocumentReader reader = new ExtractedDocumentReader(content, options, buffers, sink);
    if (markup || mailWithCrLineEnds || text.wideEncoding() != null) {
      reader.readSource(format, decoded(), null);
    } else {
      reader.readSource(format, saved, saved.position() == 0 ? content.file() : null);
    }
  }

  private void copyText(Utf8Sink out) throws IOException {
    while (text.decodeNext(out)) {
      // Each call writes one piece.
    }
  }

  private InputBuffer decoded() {
    // The buffer of the raw bytes already pauses the sink before a wait, so this one does not.
    return InputBuffer.live(
        new DecodedInputStream(text), buffers.buffer(content.layer() + 1), () -> {});
  }

  private static void readSequences(
      InputBuffer text, TextSink sink, NfcNormalizer nfc, NoticeReporter report)
      throws IOException {
    if (SequenceReader.startsWithHeader(text)) {
      SequenceReader.read(text, sink, nfc, report);
      return;
    }
    // Some of these extensions have other uses: README.fa is Persian.
    do {
      int whole = ByteScanner.validEnd(text.bytes(), text.start(), text.end());
      nfc.write(text.bytes(), text.start(), whole);
      text.advanceTo(whole);
    } while (text.fill());
    text.throwFault();
  }

  private static void readRecords(
      InputBuffer text, FileKind kind, RecordFieldCollector fields, NoticeReporter report)
      throws IOException {
    if (kind == FileKind.JSON
        || kind == FileKind.JSON_LINES
        || (kind == FileKind.UNKNOWN && startsAsJson(text))) {
      JsonRecordReader.read(text, kind == FileKind.JSON_LINES, fields, report);
    } else {
      CsvRecordReader.read(text, kind == FileKind.TSV, fields);
    }
  }

  private static boolean startsAsJson(InputBuffer text) {
    int at = 0;
    while (at < InputBuffer.SIZE && text.require(at + 1) && text.peek(at) <= ' ') {
      at++;
    }
    return text.peek(at) == '{' || text.peek(at) == '[';
  }
}
