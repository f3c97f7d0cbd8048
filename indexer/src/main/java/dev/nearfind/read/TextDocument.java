package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.InputWindow;
import dev.nearfind.read.io.Report;
import dev.nearfind.read.records.CsvRecords;
import dev.nearfind.read.records.Fields;
import dev.nearfind.read.records.JsonRecords;
import dev.nearfind.read.records.Sequences;
import dev.nearfind.read.text.ByteScans;
import dev.nearfind.read.text.Nfc;
import dev.nearfind.read.text.TextReader;
import dev.nearfind.read.text.TextStream;
import dev.nearfind.text.TextSink;
import java.io.IOException;

/** Reads a document that is saved as text: plain, or as records. */
final class TextDocument {
  private TextDocument() {}

  static void read(
      Content content, FileKind kind, FileOptions options, Buffers buffers, TextSink sink)
      throws IOException {
    Report report = content.report();
    TextReader text = new TextReader(content.bytes(), options.encoding().orElse(null), report);
    if (text.isBinary() && !content.named() && !options.includesBinary()) {
      report.skipped("binary file");
      return;
    }
    sink.document(report.document());
    Nfc nfc = buffers.normaliserFor(sink);
    int first = content.bytes().peek(0);
    boolean sequences =
        kind == FileKind.SEQUENCES
            || (kind == FileKind.UNKNOWN
                && (first == '>' || first == '@')
                && Sequences.recognises(content.bytes()));
    try {
      if (sequences) {
        readSequences(decoded(text, content, buffers), sink, nfc, report);
      } else if (kind != FileKind.TEXT && !options.textFields().isEmpty()) {
        try (Fields fields = new Fields(options, sink, nfc, report)) {
          readRecords(decoded(text, content, buffers), kind, fields, report);
        }
      } else {
        while (text.pump(nfc)) {
          // Each piece has gone to the sink.
        }
      }
    } catch (IOException e) {
      nfc.flush();
      throw e;
    }
    nfc.flush();
  }

  private static InputWindow decoded(TextReader text, Content content, Buffers buffers) {
    // The window on the bytes tells the sink of any wait, so this one need not.
    return InputWindow.live(new TextStream(text), buffers.buffer(content.layer() + 1), () -> {});
  }

  private static void readSequences(InputWindow text, TextSink sink, Nfc nfc, Report report)
      throws IOException {
    if (Sequences.startsWithHeader(text)) {
      Sequences.read(text, sink, nfc, report);
      return;
    }
    // Some of these extensions have other uses: README.fa is Persian.
    do {
      int whole = ByteScans.validEnd(text.bytes(), text.start(), text.end());
      nfc.write(text.bytes(), text.start(), whole);
      text.advanceTo(whole);
    } while (text.fill());
    text.throwFault();
  }

  private static void readRecords(InputWindow text, FileKind kind, Fields fields, Report report)
      throws IOException {
    if (kind == FileKind.JSON
        || kind == FileKind.JSON_LINES
        || (kind == FileKind.UNKNOWN && startsAsJson(text))) {
      JsonRecords.read(text, kind == FileKind.JSON_LINES, fields, report);
    } else {
      CsvRecords.read(text, kind == FileKind.TSV, fields);
    }
  }

  private static boolean startsAsJson(InputWindow text) {
    int at = 0;
    while (at < InputWindow.SIZE && text.require(at + 1) && text.peek(at) <= ' ') {
      at++;
    }
    return text.peek(at) == '{' || text.peek(at) == '[';
  }
}
