package dev.nearfind.read.list;

import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.archive.Compression;
import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.records.CsvTable;
import dev.nearfind.read.records.SequenceReader;
import dev.nearfind.read.text.DecodedInputStream;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.TextDecoder;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * Reads a list: decompresses and decodes it, and picks the reader for its format by its content and
 * name. The bytes are spooled, because guessing an encoding and reading JSON both take a second
 * pass.
 */
public final class ListReader {
  private static final int MAX_COMPRESSION_LAYERS = 3;

  private static final String RTF_START = "{\\rtf";

  enum Format {
    /** A workbook, or another file that only the readers of documents can read. */
    WORKBOOK,
    SEQUENCES,
    JSON,
    CSV
  }

  /** Reads the bytes of a workbook, or the decoded text of a list in any other format. */
  interface ContentReader<T> {
    T read(Format format, InputBuffer content) throws IOException;
  }

  private final ListOptions options;
  private final NoticeReporter report;
  private final boolean checksEntries;

  public ListReader(ListOptions options, NoticeReporter report) {
    this(options, report, /* checksEntries= */ true);
  }

  private ListReader(ListOptions options, NoticeReporter report, boolean checksEntries) {
    this.options = options;
    this.report = report;
    this.checksEntries = checksEntries;
  }

  /**
   * Returns a reader that also keeps the entries that a query will refuse, for the caller to list.
   */
  public ListReader unchecked() {
    return new ListReader(options, report, /* checksEntries= */ false);
  }

  /**
   * Reads a stream to its end.
   *
   * @throws IllegalArgumentException if a column is missing or an entry is bad
   */
  public ListEntries read(InputStream in) throws IOException {
    return read(in, this::readEntries);
  }

  /** Finds the format of a list, and passes its content on. */
  <T> T read(InputStream in, ContentReader<T> reader) throws IOException {
    try (ByteSpool spool = new ByteSpool(SpoolChannel.IN_MEMORY)) {
      decompress(buffer(in), spool, 0);
      InputBuffer bytes =
          InputBuffer.stored(open(spool), new byte[InputBuffer.SIZE], () -> open(spool));
      bytes.require(1);
      if (bytes.holds(0, "PK\3\4") || bytes.holds(0, "\u00D0\u00CF\u0011\u00E0") || isRtf(bytes)) {
        return reader.read(Format.WORKBOOK, bytes);
      }
      TextDecoder decoder = new TextDecoder(bytes, options.encoding().orElse(null), report);
      if ((decoder.isBinary() && !SourceReader.isTable(report.document()))
          || bytes.holds(0, "%PDF-")) {
        throw new IOException("a list must be CSV, TSV, JSON, JSON Lines, FASTA or a workbook");
      }
      InputBuffer text = buffer(new DecodedInputStream(decoder));
      return reader.read(formatOf(text), text);
    }
  }

  private static void decompress(InputBuffer bytes, ByteSpool into, int layers) throws IOException {
    bytes.require(Long.BYTES + 2); // The longest magic number, that of bzip2.
    Compression compression = Compression.of(bytes);
    if (compression == null || layers == MAX_COMPRESSION_LAYERS) {
      bytes.transferTo(into);
      return;
    }
    ExpansionLimit limit = new ExpansionLimit(() -> bytes.position() + bytes.available());
    try (InputStream unpacked = limit.count(compression.open(bytes))) {
      decompress(buffer(unpacked), into, layers + 1);
    }
  }

  private Format formatOf(InputBuffer text) {
    String name = report.document();
    int first = firstVisibleByte(text);
    if (!SourceReader.isTable(name)
        && SequenceReader.startsWithHeader(text)
        && (first != '@' || SourceReader.isSequences(name))) {
      return Format.SEQUENCES;
    }
    return isJson(first) ? Format.JSON : Format.CSV;
  }

  ListEntries readEntries(Format format, InputBuffer content) throws IOException {
    EntryCollector entries = new EntryCollector(options, report, format, checksEntries);
    checkFormat(format, content);
    switch (format) {
      case WORKBOOK ->
          WorkbookListReader.read(
              content,
              options.sheet().orElse(null),
              ListColumns.headerClues(options),
              entries,
              report);
      case SEQUENCES -> readSequences(content, entries);
      case JSON -> {
        try (ByteSpool utf8 = new ByteSpool(SpoolChannel.IN_MEMORY)) {
          content.transferTo(utf8);
          JsonListReader.read(() -> open(utf8), options, entries, report);
        }
      }
      case CSV -> {
        boolean tabsFirst =
            report.document().toLowerCase(Locale.ROOT).matches(".*\\.(tsv|tab)(\\.\\w+)?");
        CsvTable.read(content, ListColumns.headerClues(options), tabsFirst, entries);
      }
    }
    return entries.finish();
  }

  private void checkFormat(Format format, InputBuffer content) {
    if (options.sheet().isPresent() && format != Format.WORKBOOK) {
      report.warning("it is no workbook, so there is no sheet to choose");
    }
    if (options.headerRow().isPresent() && (format == Format.JSON || format == Format.SEQUENCES)) {
      report.warning("it is no table, so there is no header row to choose");
    }
    if (isRtf(content)) {
      throw new IllegalArgumentException("it is RTF; save it as plain text or CSV");
    }
  }

  static boolean isRtf(InputBuffer content) {
    return content.require(RTF_START.length()) && content.holds(0, RTF_START);
  }

  /**
   * JSON may start with a comment, and a table with a title in brackets, so the name counts too.
   */
  private boolean isJson(int first) {
    return isNamedAsJson(report.document())
        || first == '{'
        || (first == '[' && !SourceReader.isTable(report.document()));
  }

  static boolean isNamedAsJson(String name) {
    return name.toLowerCase(Locale.ROOT).matches(".*\\.(nd)?jsonl?(\\.(gz|bz2|xz|zst))?");
  }

  private void readSequences(InputBuffer text, EntryCollector entries) throws IOException {
    if (!options.keptColumns().isEmpty()) {
      throw new IllegalArgumentException(
          "there is no column "
              + MessageQuoting.of(options.keptColumns().getFirst())
              + "; FASTA has no columns to keep");
    }
    FastaListSink sink = new FastaListSink(entries);
    NfcNormalizer nfc = new NfcNormalizer((utf8, from, to) -> sink.write(utf8, from, to - from));
    BadEntries badRecords = new BadEntries();
    NoticeReporter errors =
        new NoticeReporter(
            report.document(),
            notice -> {
              if (notice.kind() == Notice.Kind.ERROR) {
                badRecords.add("bad record", notice.message());
              }
            });
    SequenceReader.read(text, sink, nfc, errors);
    nfc.flush();
    sink.endRecord();
    if (!badRecords.isEmpty()) {
      throw new IOException(badRecords.message());
    }
  }

  private static int firstVisibleByte(InputBuffer text) {
    int at = 0;
    while (at < InputBuffer.SIZE && text.require(at + 1) && text.peek(at) <= ' ') {
      at++;
    }
    return text.peek(at);
  }

  static InputBuffer buffer(InputStream in) {
    return InputBuffer.stored(in, new byte[InputBuffer.SIZE], null);
  }

  /** Returns a stream of a spool from its start. Several may be open at once. */
  private static InputStream open(ByteSpool spool) {
    return new BulkInputStream() {
      private long position;

      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(length, spool.size() - position);
        if (count == 0) {
          return -1;
        }
        spool.read(position, ByteBuffer.wrap(into, offset, count).slice());
        position += count;
        return count;
      }
    };
  }
}
