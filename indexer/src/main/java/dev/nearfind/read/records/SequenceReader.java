package dev.nearfind.read.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.text.sink.TextSink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Reads FASTA and FASTQ. Each sequence is a record, with its lines joined, named by the first word
 * of its header.
 */
public final class SequenceReader {
  private static final int MAX_ID_BYTES = 1 << 16;
  private static final int MAX_LOOKAHEAD_BYTES = 16 << 20;

  private static final Pattern NUCLEOTIDES =
      Pattern.compile(">.*\\R[ACGTUNacgtun]{20,}+(?:\\R|\\z)|@.*\\R[ACGTUNacgtun]++\\R\\+");

  private final InputBuffer text;
  private final TextSink sink;
  private final NfcNormalizer out;
  private final BadRecordReporter badRecords;
  private final ByteArrayOutputStream id = new ByteArrayOutputStream();

  /** Collects the lines of a sequence, so that the sink gets a few large writes. */
  private final byte[] bases = new byte[InputBuffer.SIZE];

  private int length;
  private long line = 1;
  private long number;

  private SequenceReader(
      InputBuffer text, TextSink sink, NfcNormalizer out, NoticeReporter report) {
    this.text = text;
    this.sink = sink;
    this.out = out;
    badRecords = new BadRecordReporter(report);
  }

  /** Returns whether the start of a pipe is clearly nucleotide FASTA or FASTQ. */
  public static boolean recognises(InputBuffer head) {
    int length = Math.min(head.available(), InputBuffer.SIZE);
    return NUCLEOTIDES
        .matcher(new String(head.bytes(), head.start(), length, ISO_8859_1))
        .lookingAt();
  }

  /** Returns whether decoded text starts with a header, after blank lines and comments. */
  public static boolean startsWithHeader(InputBuffer text) {
    boolean comment = false;
    for (int at = 0; at < InputBuffer.SIZE && text.require(at + 1); at++) {
      int c = text.peek(at);
      comment = c != '\n' && (comment || c == ';' || c == '#');
      if (!comment && c > ' ') {
        return c == '>' || c == '@';
      }
    }
    return false;
  }

  /** Reads decoded text that starts with a header. {@code out} writes to {@code sink}. */
  public static void read(InputBuffer text, TextSink sink, NfcNormalizer out, NoticeReporter report)
      throws IOException {
    SequenceReader sequences = new SequenceReader(text, sink, out, report);
    for (int c = sequences.lineStart(); c != '>' && c != '@' && c >= 0; c = sequences.lineStart()) {
      sequences.skipLine();
    }
    if (sequences.lineStart() == '>') {
      sequences.readFasta();
    } else {
      sequences.readFastq();
    }
    sequences.flushBases();
    sequences.badRecords.finish();
    text.throwFault();
  }

  private void readFasta() throws IOException {
    for (int c = lineStart(); c >= 0; c = lineStart()) {
      if (c == '>') {
        readHeader();
      } else if (c == ';') {
        skipLine();
      } else {
        readBases();
      }
    }
  }

  /** A line of qualities may start with '@' or '+', so only their count tells where they end. */
  private void readFastq() throws IOException {
    boolean resynchronizing = false;
    for (int c = lineStart(); c >= 0; c = lineStart()) {
      long start = line;
      if (c != '@') {
        if (skipLine() > 0 && !resynchronizing) {
          badRecords.add(start, "no FASTQ header here; lines are left out up to the next");
          resynchronizing = true;
        }
        continue;
      }
      readHeader();
      long count = 0;
      while (lineStart() >= 0 && lineStart() != '+' && lineStart() != '@') {
        count += readBases();
      }
      long qualities = -1;
      if (lineStart() == '+') {
        skipLine();
        qualities = skipLine();
        boolean verified = false;
        while (qualities < count && lineStart() >= 0) {
          if (!verified && lineStart() == '@') {
            verified = qualitiesFollow(count - qualities);
            if (!verified) {
              break;
            }
          }
          qualities += skipLine();
        }
      }
      resynchronizing = qualities != count;
      if (resynchronizing) {
        badRecords.add(start, "record " + number + " does not have one quality for each base");
      }
    }
  }

  /**
   * Tells a wrapped line of qualities that starts with '@' from the header after a record with too
   * few. It is qualities if the next lines hold exactly the missing number, and a header or the end
   * of the file follows them.
   */
  private boolean qualitiesFollow(long missing) {
    long left = missing;
    boolean lineEnded = false;
    for (int at = 0; at < MAX_LOOKAHEAD_BYTES; at++) {
      if (!text.require(at + 1)) {
        return left == 0;
      }
      int c = text.peek(at);
      if (c > ' ' && left-- == 0) {
        return lineEnded && c == '@';
      }
      lineEnded = c == '\n' || (lineEnded && c <= ' ');
    }
    return true;
  }

  /**
   * Skips white space at the start of a line, and returns the next byte, or -1 at the end of the
   * input.
   */
  private int lineStart() throws IOException {
    while (hasMore()) {
      int c = text.peek(0);
      if (c == 0xEF && text.holds(1, "\u00BB\u00BF")) {
        text.advanceTo(text.start() + 3); // A byte-order mark, left by concatenating files.
      } else if (c <= ' ' && c != '\n') {
        text.advanceTo(text.start() + 1);
      } else {
        return c;
      }
    }
    return -1;
  }

  private void readHeader() throws IOException {
    flushBases();
    out.flush();
    text.advanceTo(text.start() + 1);
    id.reset();
    for (int c = lineStart();
        c > ' ' && id.size() < MAX_ID_BYTES;
        c = hasMore() ? text.peek(0) : -1) {
      id.write(c);
      text.advanceTo(text.start() + 1);
    }
    skipLine();
    sink.record(
        ++number, id.size() == 0 ? null : RecordFieldCollector.toNfc(id.toString(UTF_8)), null);
  }

  private long readBases() throws IOException {
    long count = 0;
    while (hasMore()) {
      if (length > bases.length / 2) {
        flushBases();
      }
      byte[] bytes = text.bytes();
      int to = Math.min(text.end(), text.start() + bases.length / 2);
      int end = ByteScanner.indexOf(bytes, text.start(), to, '\n');
      int filled = length;
      for (int at = text.start(); at < end; at++) {
        bases[filled] = bytes[at];
        filled += (bytes[at] & 0xFF) > ' ' ? 1 : 0;
      }
      count += filled - length;
      length = filled;
      if (consumeThrough(end, to)) {
        break;
      }
    }
    return count;
  }

  /** Skips a line, and returns its length without white space. */
  private long skipLine() throws IOException {
    long count = 0;
    while (hasMore()) {
      byte[] bytes = text.bytes();
      int end = ByteScanner.indexOf(bytes, text.start(), text.end(), '\n');
      for (int at = text.start(); at < end; at++) {
        count += (bytes[at] & 0xFF) > ' ' ? 1 : 0;
      }
      if (consumeThrough(end, text.end())) {
        break;
      }
    }
    return count;
  }

  /**
   * Consumes the bytes before {@code end}. If that is below {@code limit}, consumes the line break
   * there too and returns true.
   */
  private boolean consumeThrough(int end, int limit) {
    boolean lineEnded = end < limit;
    text.advanceTo(lineEnded ? end + 1 : end);
    line += lineEnded ? 1 : 0;
    return lineEnded;
  }

  /**
   * Returns whether there is more input. The collected bases are flushed first if the read may
   * block.
   */
  private boolean hasMore() throws IOException {
    if (text.available() > 0) {
      return true;
    }
    flushBases();
    return text.fill();
  }

  private void flushBases() throws IOException {
    int whole = ByteScanner.validEnd(bases, 0, length);
    out.write(bases, 0, whole);
    length -= whole;
    System.arraycopy(bases, whole, bases, 0, length);
  }
}
