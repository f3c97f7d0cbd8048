package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.text.EmbeddedText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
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
  private static final int MAX_LENGTH_LINE_BYTES = 512;

  /** White space, which would end the headers before they start, and then perhaps a length. */
  private static final Pattern LENGTH_LINE = Pattern.compile("\\s*+(?:(\\d{1,18}+) *+\\r?\\n)?");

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

  private final ExtractedTextSink into;

  /** Gives each notice once, however many messages of a mailbox cause it. */
  private final NoticeReporter report;

  /** What the names of the current message's attachments start with. */
  private String memberPrefix = "";

  private int attachmentCount;

  private MailText(ExtractedTextSink into) {
    this.into = into;
    Set<String> given = new HashSet<>();
    Consumer<Notice> notices = into.report().notices();
    report =
        new NoticeReporter(
            into.report().document(),
            notice -> {
              if (given.add(notice.toString())) {
                notices.accept(notice);
              }
            });
  }

  public static void readMessage(InputStream message, ExtractedTextSink into) throws IOException {
    into.record(1, null);
    new MailText(into).writeMessage(withoutAppleMailWrapper(message), into.text(), 0);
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
    MailText mail = new MailText(into);
    MboxSplitter messages = new MboxSplitter(mailbox);
    for (long number = 1; messages.nextMessage(); number++) {
      into.record(number, null);
      mail.memberPrefix = number + "/";
      mail.attachmentCount = 0;
      try {
        mail.writeMessage(messages, into.text(), 0);
      } catch (DamagedMessageException e) {
        into.report().error("message " + number + ": " + e.getMessage());
      }
    }
  }

  private void writeMessage(InputStream message, Writer out, int depth) throws IOException {
    MimeTokenStream tokens =
        new MimeTokenStream(CONFIG, DecodeMonitor.SILENT, new LenientFieldBuilder(), null);
    tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
    tokens.parse(message);
    try {
      MimeHeaders headers = readHeaders(tokens);
      headers.writeTo(out);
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
    InputStream body = tokens.getDecodedInputStream();
    String fileName = headers.fileName();
    if (type.endsWith("pkcs7-mime") && !isOnlySigned(headers)) {
      report.warning(Reason.PASSWORD, "holds encrypted mail, of which only the headers were read");
    } else if (type.endsWith("pkcs7-mime")) {
      report.warning(Reason.UNSUPPORTED_FORMAT, "holds mail within a signature, not read");
    } else if (!fileName.isEmpty()) {
      out.append("Attachment: ").append(fileName).append('\n');
      into.member(memberPrefix + fileName, body);
    } else if (type.equals("message/rfc822") || type.equals("message/global")) {
      writeMessage(body, out, depth + 1);
    } else if (type.endsWith("/rtf")) {
      writeRtf(body, out);
    } else if (type.startsWith("text/") || type.startsWith("message/") || isMultipart(type)) {
      writeText(type, body, headers, out);
    } else {
      into.member(memberPrefix + "attachment" + ++attachmentCount + extensionOf(type), body);
    }
  }

  private static boolean isOnlySigned(MimeHeaders headers) {
    return headers.contentTypeParameter("smime-type").equals("signed-data");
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
  }

  private static void writeRtf(InputStream body, Writer out) throws DamagedMessageException {
    try {
      RtfText.write(body, out);
    } catch (IOException e) {
      throw new DamagedMessageException(NoticeReporter.describe(e));
    }
  }

  private void writeText(String type, InputStream body, MimeHeaders headers, Writer out)
      throws IOException {
    String label = headers.contentTypeParameter("charset");
    if (label.contains("utf-7")) {
      report.warning(Reason.UNSUPPORTED_FORMAT, "holds text in UTF-7, which was not decoded");
    }
    Reader text = EmbeddedText.open(body, headers.charset(), report);
    if (type.equals("text/html")) {
      HtmlText.write(text, out);
      return;
    } else if (headers.contentTypeParameter("format").equals("flowed")) {
      FlowedText.unwrap(text, headers.contentTypeParameter("delsp").equals("yes"), out);
    } else {
      text.transferTo(out);
    }
    // The line break before a boundary belongs to the boundary, so a part may end without one.
    out.write('\n');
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
