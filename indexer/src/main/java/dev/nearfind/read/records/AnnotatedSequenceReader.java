package dev.nearfind.read.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads GenBank, EMBL and UniProt files. Each entry is a record, named by the name on its first
 * line. Its text is the sequence without numbers and spaces, and the lines above the sequence are
 * the field {@code annotations}.
 */
public final class AnnotatedSequenceReader {
  private static final String ANNOTATIONS = "annotations";
  private static final int LOOKAHEAD_BYTES = 256;

  private final InputBuffer text;
  private final TextSink sink;
  private final NfcNormalizer out;

  /** Collects the lines of a sequence, so that the sink gets a few large writes. */
  private final byte[] bases = new byte[InputBuffer.SIZE];

  private int length;
  private long number;
  private @Nullable String id;
  private boolean inSequence;

  private AnnotatedSequenceReader(InputBuffer text, TextSink sink, NfcNormalizer out) {
    this.text = text;
    this.sink = sink;
    this.out = out;
  }

  /** Reads decoded text. {@code out} writes to {@code sink}. */
  public static void read(InputBuffer text, TextSink sink, NfcNormalizer out) throws IOException {
    AnnotatedSequenceReader entries = new AnnotatedSequenceReader(text, sink, out);
    while (text.require(LOOKAHEAD_BYTES) || text.available() > 0) {
      entries.readLine();
    }
    entries.flush();
    text.throwFault();
  }

  private void readLine() throws IOException {
    if (text.holds(0, "LOCUS ") || text.holds(0, "ID   ")) {
      number++;
      id = entryName();
      startText(ANNOTATIONS);
      copyLine();
    } else if (text.holds(0, "ORIGIN") || text.holds(0, "SQ   ")) {
      copyLine();
      startText(null);
    } else if (inSequence && (text.peek(0) <= ' ' || Character.isDigit(text.peek(0)))) {
      copyBases();
    } else if (text.holds(0, "//\n")
        || text.peek(0) == '\n'
        || (text.available() == 2 && text.holds(0, "//"))) {
      copyBases(); // The end mark and blank lines have none, so this skips them.
    } else {
      if (inSequence) {
        // Text after a sequence must not become part of it, nor be lost.
        number++;
        id = null;
        startText(ANNOTATIONS);
      }
      copyLine();
    }
  }

  private @Nullable String entryName() {
    String start =
        new String(text.bytes(), text.start(), Math.min(text.available(), LOOKAHEAD_BYTES), UTF_8);
    String[] words = start.lines().findFirst().orElse("").split("[\\s;]+", 3);
    return words.length > 1 && !words[1].isEmpty() ? words[1] : null;
  }

  private void startText(@Nullable String field) throws IOException {
    flush();
    inSequence = field == null;
    sink.record(Math.max(1, number), id, field);
  }

  private void copyLine() throws IOException {
    do {
      int whole = ByteScanner.validEnd(text.bytes(), text.start(), lineEnd());
      out.write(text.bytes(), text.start(), whole);
      boolean ended = whole > text.start() && text.bytes()[whole - 1] == '\n';
      text.advanceTo(whole);
      if (ended) {
        return;
      }
    } while (text.fill());
    text.advanceTo(text.end());
  }

  private int lineEnd() {
    return Math.min(
        text.end(), ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\n') + 1);
  }

  private void copyBases() throws IOException {
    boolean ended = false;
    while (!ended && text.require(1)) {
      byte[] bytes = text.bytes();
      int to = lineEnd();
      for (int at = text.start(); at < to; at++) {
        if (bytes[at] >= 'A' || bytes[at] == '-' || bytes[at] == '*') {
          if (length == bases.length) {
            flush();
          }
          bases[length++] = bytes[at];
        }
      }
      ended = bytes[to - 1] == '\n';
      text.advanceTo(to);
    }
  }

  private void flush() throws IOException {
    if (length > 0) {
      out.write(bases, 0, length);
      length = 0;
    }
    out.flush();
  }
}
