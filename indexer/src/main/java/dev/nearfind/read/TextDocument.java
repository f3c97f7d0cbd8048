package dev.nearfind.read;

import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.Report;
import dev.nearfind.read.io.Window;
import dev.nearfind.read.records.CsvRecords;
import dev.nearfind.read.records.Fields;
import dev.nearfind.read.records.JsonRecords;
import dev.nearfind.read.records.Sequences;
import dev.nearfind.read.text.Nfc;
import dev.nearfind.read.text.TextReader;
import dev.nearfind.read.text.TextStream;
import dev.nearfind.read.text.Utf8;
import dev.nearfind.text.TextSink;
import java.io.IOException;

/** Reads a document that is saved as text: plain, or as records. */
final class TextDocument {
  private TextDocument() {}

  static void read(
      Source source, Format format, FileOptions options, Workspace workspace, TextSink sink)
      throws IOException {
    Report report = source.report();
    TextReader text = new TextReader(source.bytes(), options.encoding().orElse(null), report);
    if (text.isBinary() && !source.named() && !options.includesBinary()) {
      report.skipped("binary file");
      return;
    }
    sink.document(report.document());
    Nfc nfc = workspace.normaliserFor(sink);
    int first = source.bytes().peek(0);
    boolean sequences =
        format == Format.SEQUENCES
            || (format == Format.UNKNOWN
                && (first == '>' || first == '@')
                && Sequences.recognises(source.bytes()));
    try {
      if (sequences) {
        readSequences(decoded(text, source, workspace), sink, nfc, report);
      } else if (format != Format.TEXT && !options.textFields().isEmpty()) {
        try (Fields fields = new Fields(options, sink, nfc, report)) {
          readRecords(decoded(text, source, workspace), format, fields, report);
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

  private static Window decoded(TextReader text, Source source, Workspace workspace) {
    // The window on the bytes tells the sink of any wait, so this one need not.
    return Window.live(new TextStream(text), workspace.buffer(source.layer() + 1), () -> {});
  }

  private static void readSequences(Window text, TextSink sink, Nfc nfc, Report report)
      throws IOException {
    if (Sequences.startsWithHeader(text)) {
      Sequences.read(text, sink, nfc, report);
      return;
    }
    // Some of these extensions have other uses: README.fa is Persian.
    do {
      int whole = Utf8.validEnd(text.bytes(), text.start(), text.end());
      nfc.write(text.bytes(), text.start(), whole);
      text.advanceTo(whole);
    } while (text.fill());
    text.throwFault();
  }

  private static void readRecords(Window text, Format format, Fields fields, Report report)
      throws IOException {
    if (format == Format.JSON
        || format == Format.JSON_LINES
        || (format == Format.UNKNOWN && startsAsJson(text))) {
      JsonRecords.read(text, format == Format.JSON_LINES, fields, report);
    } else {
      CsvRecords.read(text, format == Format.TSV, fields);
    }
  }

  private static boolean startsAsJson(Window text) {
    int at = 0;
    while (at < Window.SIZE && text.require(at + 1) && text.peek(at) <= ' ') {
      at++;
    }
    return text.peek(at) == '{' || text.peek(at) == '[';
  }
}
