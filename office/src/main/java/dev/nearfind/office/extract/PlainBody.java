package dev.nearfind.office.extract;

import dev.nearfind.UnreadDocument.Reason;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the plain body of a message. A file that is uuencoded within it becomes a member, and what
 * is encrypted or encoded in another way is reported.
 */
public final class PlainBody {
  /** How the sender wrapped long lines: see {@code format=flowed} in RFC 3676. */
  public enum Wrapping {
    NONE,
    /** A line that ends with a space goes on in the next. */
    FLOWED,
    /** The same, and that space is not part of the text. */
    FLOWED_WITHOUT_SPACE
  }

  private static final String SIGNATURE_SEPARATOR = "-- ";

  private final Wrapping wrapping;
  private final Writer out;
  private final DocumentParts parts;
  private @Nullable UuencodedFile file;

  /** The quotation depth of a flowed line that goes on, or -1. */
  private int openQuoteDepth = -1;

  private PlainBody(Wrapping wrapping, Writer out, DocumentParts parts) {
    this.wrapping = wrapping;
    this.out = out;
    this.parts = parts;
  }

  /** The text has LF line ends. */
  public static void write(Reader text, Wrapping wrapping, Writer out, DocumentParts parts)
      throws IOException {
    PlainBody body = new PlainBody(wrapping, out, parts);
    StringBuilder line = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      for (int count; (count = text.read(buffer)) >= 0; ) {
        int from = 0;
        for (int at = 0; at < count; at++) {
          if (buffer[at] == '\n') {
            body.add(line.append(buffer, from, at - from).toString(), "\n");
            line.setLength(0);
            from = at + 1;
          }
        }
        line.append(buffer, from, count - from);
      }
    } finally {
      if (!line.isEmpty()) {
        body.add(line.toString(), "");
      }
      body.endFile();
    }
  }

  /** Reports text that holds a message that is encrypted with inline PGP. */
  public static void reportIfEncrypted(String text, DocumentParts parts) {
    if (text.contains("-----BEGIN PGP MESSAGE-----")) {
      parts.report().warning(Reason.PASSWORD, "holds text that is encrypted with PGP");
    }
  }

  private void add(String line, String lineEnd) throws IOException {
    if (file != null && file.add(line)) {
      return;
    } else if (endFile() && line.strip().equals("end")) {
      return;
    }
    file = UuencodedFile.startedBy(line);
    reportIfEncrypted(line, parts);
    if (line.startsWith("=ybegin ")
        || line.startsWith("begin-base64 ")
        || line.startsWith("(This file must be converted with BinHex")) {
      parts
          .report()
          .warning(
              Reason.UNSUPPORTED_FORMAT,
              "holds a file in yEnc, BinHex or their like, which was not decoded");
    }
    if (wrapping == Wrapping.NONE) {
      out.append(line).append(lineEnd);
    } else {
      writeFlowed(line);
    }
  }

  private boolean endFile() throws IOException {
    UuencodedFile ended = file;
    file = null;
    if (ended == null || ended.isEmpty()) {
      return false;
    }
    parts.member(ended.name(), ended.content(), null);
    return true;
  }

  private void writeFlowed(String line) throws IOException {
    int quoteDepth = 0;
    while (line.startsWith(">", quoteDepth)) {
      quoteDepth++;
    }
    String text = line.substring(quoteDepth + (line.startsWith(" ", quoteDepth) ? 1 : 0));
    if (quoteDepth != openQuoteDepth) {
      out.write(openQuoteDepth >= 0 ? "\n" : "");
      out.write(quoteDepth > 0 ? ">".repeat(quoteDepth) + " " : "");
    }
    boolean wrapped = text.endsWith(" ") && !text.equals(SIGNATURE_SEPARATOR);
    out.write(
        text, 0, text.length() - (wrapped && wrapping == Wrapping.FLOWED_WITHOUT_SPACE ? 1 : 0));
    out.write(wrapped ? "" : "\n");
    openQuoteDepth = wrapped ? quoteDepth : -1;
  }
}
