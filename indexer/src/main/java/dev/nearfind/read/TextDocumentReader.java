package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.CsvRecordReader;
import dev.nearfind.read.records.JsonRecordReader;
import dev.nearfind.read.records.RecordFieldCollector;
import dev.nearfind.read.records.SequenceReader;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.DecodedInputStream;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.TextDecoder;
import dev.nearfind.sink.TextSink;
import java.io.IOException;

/** Reads a document that is saved as text: plain, or as records. */
final class TextDocumentReader {
  private TextDocumentReader() {}

  static void read(
      InputContent content, FileKind kind, FileOptions options, ReadBuffers buffers, TextSink sink)
      throws IOException {
    NoticeReporter report = content.report();
    TextDecoder text = new TextDecoder(content.bytes(), options.encoding().orElse(null), report);
    if (text.isBinary() && !admitBinary(content, options)) {
      return;
    }
    sink.document(report.document());
    NfcNormalizer nfc = buffers.normaliserFor(sink);
    int first = content.bytes().peek(0);
    boolean sequences =
        kind == FileKind.SEQUENCES
            || (kind == FileKind.UNKNOWN
                && (first == '>' || first == '@')
                && SequenceReader.recognises(content.bytes()));
    try {
      if (sequences) {
        readSequences(decoded(text, content, buffers), sink, nfc, report);
      } else if (kind != FileKind.TEXT && !options.textFields().isEmpty()) {
        try (RecordFieldCollector fields = new RecordFieldCollector(options, sink, nfc, report)) {
          readRecords(decoded(text, content, buffers), kind, fields, report);
        }
      } else {
        while (text.decodeNext(nfc)) {
          // Each piece has gone to the sink.
        }
      }
    } catch (IOException e) {
      nfc.flush();
      throw e;
    }
    nfc.flush();
  }

  /** Reports a binary file, and returns whether its bytes are to be searched all the same. */
  private static boolean admitBinary(InputContent content, FileOptions options) {
    boolean searched = content.named() || options.includesBinary();
    FileSignature.Unread unread = FileSignature.unread(content);
    if (unread != null && searched) {
      content.report().warning(unread.reason(), unread.message() + "; only its bytes are searched");
    } else if (unread != null) {
      content.report().skipped(unread.reason(), unread.message());
    } else if (!searched) {
      content.report().skipped("binary file");
    }
    return searched;
  }

  private static InputBuffer decoded(TextDecoder text, InputContent content, ReadBuffers buffers) {
    // The window on the bytes tells the sink of any wait, so this one need not.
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
