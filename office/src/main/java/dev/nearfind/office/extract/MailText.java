package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.MailHeaderNames;
import dev.nearfind.read.spi.UnreadDocumentException;
import dev.nearfind.read.text.EmbeddedText;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the text of mail with mime4j. Each message is a record of its decoded headers and
 * bodies, and each attachment is a member of the document.
 */
public final class MailText {
  private static final int MAX_PART_DEPTH = 100;
  private static final Set<String> CARD_TYPES =
      Set.of("text/calendar", "text/x-vcalendar", "text/vcard", "text/x-vcard", "text/directory");
  private static final int MAX_LENGTH_LINE_BYTES = 512;

  /** White space, which would end the headers before they start, and then perhaps a length. */
  private static final Pattern LENGTH_LINE = Pattern.compile("\\s*+(?:(\\d{1,18}+) *+\\r?\\n)?");

  private static final int MAX_STRAY_BYTES = 32 << 10;

  /** Lines and parts may have any length: only the nesting is limited, by this class. */
  private static final MimeConfig CONFIG =
      MimeConfig.custom()
          .setMaxLineLen(-1)
          .setMaxHeaderLen(-1)
          .setMaxHeaderCount(-1)
          .setMaxTotalHeaderLen(-1)
          .setMaxTotalHeaderCount(-1)
          .setMaxContentLen(-1)
          .setMaxPartCount(-1)
          .setMaxNestingDepth(-1)
          .build();

  private final DocumentParts parts;
  private final NoticeReporter report;

  private MailText(DocumentParts parts) {
    this.parts = parts;
    report = parts.report();
  }

  public static void readMessage(InputStream message, ExtractedTextSink into) throws IOException {
    into.record(1, null);
    MailText mail = new MailText(new DocumentParts(into));
    InputStream in = new BufferedInputStream(withoutAppleMailWrapper(message));
    into.text().write(readStrayLines(in));
    mail.writeMessage(in, into.text(), 0);
  }

  /**
   * Writes a MIME entity that lies within another format, such as the signed part of an Outlook
   * message. Its headers only say how it is encoded, so they are left out.
   */
  public static void writeEntity(InputStream entity, Writer out, DocumentParts parts)
      throws IOException {
    new MailText(parts).parse(entity, /* showHeaders= */ false, out, 0);
  }

  /** Writes the message in an smime.p7m that lies within another format, unless it is encrypted. */
  public static void writeSmimeBody(InputStream body, Writer out, DocumentParts parts)
      throws IOException {
    new MailText(parts).writeSmime(body, out, 0);
  }

  /** Consumes and returns the lines above the first header or separator line, if there are any. */
  private static String readStrayLines(InputStream in) throws IOException {
    in.mark(MAX_STRAY_BYTES);
    String start = new String(in.readNBytes(MAX_STRAY_BYTES), ISO_8859_1);
    in.reset();
    int from = 0;
    for (int line = 0; line <= MailHeaderNames.MAX_STRAY_LINES; line++) {
      String rest = start.substring(from);
      if (rest.startsWith("From ") || !MailHeaderNames.knownAtStart(rest).isEmpty()) {
        return EmbeddedText.decodeShort(in.readNBytes(from), null);
      }
      from = start.indexOf('\n', from) + 1;
    }
    return "";
  }

  /**
   * An .emlx file has the length of the message on its first line, and settings after the message.
   */
  private static InputStream withoutAppleMailWrapper(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file);
    in.mark(MAX_LENGTH_LINE_BYTES);
    Matcher length =
        LENGTH_LINE.matcher(new String(in.readNBytes(MAX_LENGTH_LINE_BYTES), ISO_8859_1));
    in.reset();
    in.skipNBytes(length.lookingAt() ? length.end() : 0);
    if (length.group(1) == null) {
      return in;
    }
    return BoundedInputStream.builder()
        .setInputStream(in)
        .setMaxCount(Long.parseLong(length.group(1)))
        .get();
  }

  /** A damaged message is reported, and the others are still read. */
  public static void readMailbox(InputStream mailbox, ExtractedTextSink into) throws IOException {
    DocumentParts parts = new DocumentParts(into);
    MailText mail = new MailText(parts);
    InputStream in = new BufferedInputStream(mailbox);
    String strayLines = readStrayLines(in);
    MboxSplitter messages = new MboxSplitter(in);
    for (long number = 1; messages.nextMessage(); number++) {
      parts.startMessage(number);
      into.text().write(number == 1 ? strayLines.stripLeading() : "");
      try {
        mail.writeMessage(messages, into.text(), 0);
      } catch (DamagedMessageException e) {
        into.report().error("message " + number + ": " + e.getMessage());
      }
    }
  }

  private void writeMessage(InputStream message, Writer out, int depth) throws IOException {
    parse(message, /* showHeaders= */ true, out, depth);
  }

  private void parse(InputStream message, boolean showHeaders, Writer out, int depth)
      throws IOException {
    MimeTokenStream tokens =
        new MimeTokenStream(CONFIG, DecodeMonitor.SILENT, new LenientFieldBuilder(), null);
    tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
    tokens.parse(message);
    try {
      MimeHeaders headers = readHeaders(tokens);
      if (showHeaders) {
        headers.writeTo(out);
      } else {
        headers.writeIfMalformed(out);
      }
      writeContent(tokens, headers, out, depth);
    } catch (MimeException | RuntimeException e) {
      throw new DamagedMessageException(NoticeReporter.damaged("mail", e).getMessage());
    }
  }

  private void writePart(MimeTokenStream tokens, Writer out, int depth)
      throws IOException, MimeException {
    MimeHeaders headers = readHeaders(tokens);
    headers.writeIfMalformed(out);
    writeContent(tokens, headers, out, depth);
  }

  private static MimeHeaders readHeaders(MimeTokenStream tokens) throws IOException, MimeException {
    MimeHeaders headers = new MimeHeaders();
    for (EntityState state; (state = tokens.next()) != EntityState.T_END_HEADER; ) {
      if (state == EntityState.T_FIELD) {
        headers.add(tokens.getField());
      }
    }
    return headers;
  }

  /** Reads what follows the headers of a message or a part. */
  private void writeContent(MimeTokenStream tokens, MimeHeaders headers, Writer out, int depth)
      throws IOException, MimeException {
    if (depth > MAX_PART_DEPTH) {
      throw new DamagedMessageException("its parts are nested deeper than the limit of 100");
    } else if (tokens.next() == EntityState.T_START_MULTIPART) {
      writeMultipart(tokens, out, depth);
      return;
    }
    String type = tokens.getBodyDescriptor().getMimeType();
    switch (tokens.getBodyDescriptor().getTransferEncoding().replaceAll("[\\s\";]", "")) {
      case "base64" -> {
        Base64Body body = new Base64Body(tokens.getInputStream());
        writeLeaf(type, body, headers, out, depth);
        body.transferTo(OutputStream.nullOutputStream());
        if (body.footer().available() > 0) {
          writeText(type.equals("text/html") ? type : "text/plain", body.footer(), headers, out);
        }
      }
      case "quoted-printable" ->
          writeLeaf(
              type,
              new QuotedPrintableInputStream(tokens.getInputStream(), DecodeMonitor.SILENT),
              headers,
              out,
              depth);
      case "x-uuencode", "uuencode", "x-uue", "uue", "x-uuencoded" ->
          writeLeaf(type, uudecode(tokens.getInputStream(), out), headers, out, depth);
      default -> writeLeaf(type, tokens.getInputStream(), headers, out, depth);
    }
  }

  /** Returns the file in a uuencoded part. Lines that are not data are written as text. */
  private static InputStream uudecode(InputStream part, Writer out) throws IOException {
    UuencodedFile file = new UuencodedFile("");
    BufferedReader lines = new BufferedReader(new InputStreamReader(part, ISO_8859_1));
    for (String line; (line = lines.readLine()) != null; ) {
      if (!file.add(line) && UuencodedFile.startedBy(line) == null && !line.strip().equals("end")) {
        out.append(EmbeddedText.decodeShort(line.getBytes(ISO_8859_1), null)).append('\n');
      }
    }
    return file.content();
  }

  /** Reads a decoded part that has no parts within it. */
  private void writeLeaf(String type, InputStream body, MimeHeaders headers, Writer out, int depth)
      throws IOException {
    String fileName = headers.fileName();
    if (type.endsWith("pkcs7-signature") || type.equals("application/applefile")) {
      return; // A signature and the metadata of a Mac file hold no text.
    } else if (isSmimeBody(type, fileName)) {
      writeSmime(body, out, depth);
    } else if (!fileName.isEmpty()) {
      out.append("Attachment: ").append(fileName).append('\n');
      warnIfUtf7(headers);
      parts.member(fileName, body, headers.charset());
    } else if (type.equals("message/rfc822") || type.equals("message/global")) {
      writeMessage(body, out, depth + 1);
    } else if (type.endsWith("/rtf")) {
      writeRtf(body, out);
    } else if (CARD_TYPES.contains(type)) {
      CardText.write(body, headers.charset(), out, parts);
    } else if (type.startsWith("text/") || type.startsWith("message/") || isMultipart(type)) {
      writeText(type, body, headers, out);
    } else {
      parts.member(parts.nextName("attachment") + extensionOf(type), body, headers.charset());
    }
  }

  /** Returns whether a part is the message itself. One such as deed.pdf.p7m is an attachment. */
  public static boolean isSmimeBody(String type, String fileName) {
    return fileName.equalsIgnoreCase("smime.p7m")
        || (type.endsWith("pkcs7-mime") && fileName.isEmpty());
  }

  private void writeSmime(InputStream body, Writer out, int depth) throws IOException {
    try {
      parse(SignedFiles.open(body), /* showHeaders= */ false, out, depth + 1);
    } catch (UnreadDocumentException e) {
      report.warning(Reason.PASSWORD, "holds encrypted mail, of which only the headers were read");
    } catch (IOException e) {
      throw new DamagedMessageException(NoticeReporter.describe(e));
    }
  }

  private static boolean isMultipart(String type) {
    return type.startsWith("multipart/");
  }

  private void writeMultipart(MimeTokenStream tokens, Writer out, int depth)
      throws IOException, MimeException {
    String type = tokens.getBodyDescriptor().getMimeType();
    if (type.equals("multipart/encrypted")) {
      report.warning(Reason.PASSWORD, "holds encrypted mail, of which only the headers were read");
    }
    List<String> alternatives = new ArrayList<>();
    StringWriter preamble = new StringWriter();
    boolean hasParts = false;
    try {
      for (EntityState state; (state = tokens.next()) != EntityState.T_END_MULTIPART; ) {
        if (state == EntityState.T_PREAMBLE) {
          EmbeddedText.open(tokens.getInputStream(), null, report).transferTo(preamble);
        } else if (state == EntityState.T_EPILOGUE) {
          AlternativeBodies.write(alternatives, out);
          alternatives.clear();
          EmbeddedText.open(tokens.getInputStream(), null, report).transferTo(out);
        } else if (state == EntityState.T_START_BODYPART && type.equals("multipart/alternative")) {
          StringWriter alternative = new StringWriter();
          writePart(tokens, alternative, depth + 1);
          alternatives.add(alternative.toString());
        } else if (state == EntityState.T_START_BODYPART) {
          writePart(tokens, out, depth + 1);
        }
        hasParts |= state == EntityState.T_START_BODYPART;
      }
    } catch (IOException | MimeException e) {
      AlternativeBodies.write(alternatives, out);
      throw e;
    }
    AlternativeBodies.write(alternatives, out);
    // Mail programs hide the preamble. But if the boundary never comes, it is the whole body.
    out.write(hasParts ? "" : preamble.toString());
    parts.hidden(HiddenField.PROPERTIES, hasParts ? preamble.toString() : null);
  }

  private void writeRtf(InputStream body, Writer out) throws DamagedMessageException {
    try {
      RtfText.write(body, out, parts);
    } catch (IOException e) {
      throw new DamagedMessageException(NoticeReporter.describe(e));
    }
  }

  private void writeText(String type, InputStream body, MimeHeaders headers, Writer out)
      throws IOException {
    warnIfUtf7(headers);
    Reader text = EmbeddedText.open(body, headers.charset(), report);
    if (type.equals("text/html")) {
      StringWriter html = new StringWriter();
      text.transferTo(html);
      PlainBody.reportIfEncrypted(html.toString(), parts);
      HtmlText.write(html.toString(), out, parts);
      return;
    }
    PlainBody.write(text, wrappingOf(headers), out, parts);
    // The line break before a boundary belongs to the boundary, so a part may end without one.
    out.write('\n');
  }

  private static PlainBody.Wrapping wrappingOf(MimeHeaders headers) {
    if (!headers.contentTypeParameter("format").equals("flowed")) {
      return PlainBody.Wrapping.NONE;
    }
    return headers.contentTypeParameter("delsp").equals("yes")
        ? PlainBody.Wrapping.FLOWED_WITHOUT_SPACE
        : PlainBody.Wrapping.FLOWED;
  }

  private void warnIfUtf7(MimeHeaders headers) {
    if (headers.contentTypeParameter("charset").contains("utf-7")) {
      report.warning(Reason.UNSUPPORTED_FORMAT, "holds text in UTF-7, which was not decoded");
    }
  }

  /** Returns the extension for an attachment that has no name, where its content would not do. */
  private static String extensionOf(String type) {
    return switch (type) {
      case "application/pdf" -> ".pdf";
      case "application/zip", "application/x-zip-compressed" -> ".zip";
      case "application/x-tar" -> ".tar";
      case "application/x-7z-compressed" -> ".7z";
      case "image/png" -> ".png";
      case "image/jpeg" -> ".jpg";
      case "image/tiff" -> ".tif";
      default -> "";
    };
  }

  /** Thrown when one message cannot be read to its end. The next message of a mailbox still can. */
  private static final class DamagedMessageException extends IOException {
    private static final long serialVersionUID = 1;

    DamagedMessageException(@Nullable String reason) {
      super(reason);
    }
  }
}
