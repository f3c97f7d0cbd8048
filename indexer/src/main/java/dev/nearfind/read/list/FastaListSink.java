package dev.nearfind.read.list;

import dev.nearfind.Query;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.sink.TextSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns each record of a FASTA file into an entry, with the header's first word as its id. */
final class FastaListSink implements TextSink {
  /** A longer sequence is too long for a pattern, so the rest of it is not kept. */
  private static final int MAX_KEPT_BYTES = Utf8.MAX_CHARACTER_BYTES * Query.MAX_PATTERN_LENGTH;

  private final EntryCollector entries;
  private final Utf8Buffer sequence = new Utf8Buffer();
  private @Nullable String currentId;

  FastaListSink(EntryCollector entries) {
    this.entries = entries;
  }

  @Override
  public void document(String member) {}

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    endRecord();
    currentId = id == null ? "" : id;
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    if (sequence.length() <= MAX_KEPT_BYTES) {
      sequence.append(utf8, offset, offset + length);
    }
  }

  /** Adds the record that has been read, if there is one. */
  void endRecord() {
    if (currentId != null) {
      entries.addRow(
          0, currentId, List.of(Utf8.decode(sequence.bytes(), 0, sequence.length())), "");
    }
    currentId = null;
    sequence.clear();
  }
}
