package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.spi.MailHeaderNames;
import dev.nearfind.read.text.ByteScanner;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits a mailbox in the mbox format, and presents each message as a stream of its own. The
 * splitter of mime4j cannot be used, since it needs a file that it can map into memory.
 */
final class MboxSplitter extends BulkInputStream {
  private static final int MAX_SEPARATOR_BYTES = 8192;

  /**
   * A "From " line with a sender and a whole date, and then a header. Not every program escapes the
   * lines of a body that start with "From ".
   */
  private static final Pattern SEPARATOR =
      Pattern.compile(
          "From [^\\n]{0,200}?(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +(?:\\w{3} +\\d+|\\d+ +\\w{3}) +"
              + "(?:\\d{4} +)?\\d?\\d:\\d\\d[^\\n]*+\\n(?:[!-9;-~]++[ \\t]*:|>From )");

  /** A "From " line with some time or only a sender. It counts if the headers of mail follow. */
  private static final Pattern DOUBTFUL_SEPARATOR =
      Pattern.compile("From (?:[^\\n]*\\d:\\d\\d[^\\n]*|\\S*+\\s*?)\\n");

  private final InputBuffer mailbox;
  private boolean atLineStart = true;
  private boolean messageEnded = true;

  /** The mailbox must start with a separator line. */
  MboxSplitter(InputStream mailbox) {
    this.mailbox = InputBuffer.stored(mailbox, new byte[InputBuffer.SIZE], null);
  }

  /** Moves to the next message, and returns whether there is one. */
  boolean nextMessage() throws IOException {
    byte[] unread = new byte[messageEnded ? 0 : 8192];
    while (!messageEnded) {
      readSome(unread, 0, unread.length);
    }
    int c = mailbox.read();
    while (c >= 0 && c <= ' ') {
      c = mailbox.read();
    }
    if (c < 0) {
      return false;
    }
    while (c >= 0 && c != '\n') {
      c = mailbox.read();
    }
    messageEnded = false;
    atLineStart = true;
    return true;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && !messageEnded) {
      mailbox.require(atLineStart ? MAX_SEPARATOR_BYTES : 1);
      messageEnded = mailbox.available() == 0 || (atLineStart && isAtSeparator());
      if (!messageEnded) {
        count += copyRestOfLine(into, offset + count, length - count);
      }
    }
    return count == 0 ? -1 : count;
  }

  private boolean isAtSeparator() {
    if (!mailbox.holds(0, "From ")) {
      return false;
    }
    int length = Math.min(mailbox.available(), MAX_SEPARATOR_BYTES);
    String text = new String(mailbox.bytes(), mailbox.start(), length, ISO_8859_1);
    return SEPARATOR.matcher(text).lookingAt()
        || (DOUBTFUL_SEPARATOR.matcher(text).lookingAt() && hasMailHeaders(text));
  }

  private static boolean hasMailHeaders(String separatorAndMore) {
    List<String> known =
        MailHeaderNames.knownAtStart(
            separatorAndMore.substring(separatorAndMore.indexOf('\n') + 1));
    return known.contains("from") || known.stream().anyMatch(MailHeaderNames::isMailOnly);
  }

  private int copyRestOfLine(byte[] into, int offset, int length) {
    if (atLineStart && isAtEscapedFrom()) {
      mailbox.advanceTo(mailbox.start() + 1);
    }
    int from = mailbox.start();
    int limit = from + Math.min(length, mailbox.available());
    int lineFeed = ByteScanner.indexOf(mailbox.bytes(), from, limit, '\n');
    atLineStart = lineFeed < limit;
    int to = atLineStart ? lineFeed + 1 : limit;
    System.arraycopy(mailbox.bytes(), from, into, offset, to - from);
    mailbox.advanceTo(to);
    return to - from;
  }

  private boolean isAtEscapedFrom() {
    int quotes = 0;
    while (mailbox.peek(quotes) == '>') {
      quotes++;
    }
    return quotes > 0 && mailbox.holds(quotes, "From ");
  }
}
