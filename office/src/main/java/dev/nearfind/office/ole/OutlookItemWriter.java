package dev.nearfind.office.ole;

import dev.nearfind.office.extract.AlternativeBodies;
import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.MailText;
import dev.nearfind.office.extract.PlainBody;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a message of Outlook in the same way, whether it comes from a file or from a mailbox.
 */
public final class OutlookItemWriter {
  /**
   * The headers of a message. A missing one is an empty string.
   *
   * @param recipients the names and addresses of all recipients
   */
  public record Headers(
      String sender,
      String senderAddress,
      String to,
      String cc,
      String bcc,
      List<String> recipients,
      @Nullable Instant date,
      String subject) {}

  /** Writes the body in HTML or RTF. */
  public interface RichBody {
    void writeTo(Writer out) throws IOException;
  }

  private final Writer out;
  private final DocumentParts parts;

  public OutlookItemWriter(Writer out, DocumentParts parts) {
    this.out = out;
    this.parts = parts;
  }

  public void writeHeaders(Headers headers) throws IOException {
    String address = headers.senderAddress();
    writeHeader(
        "From",
        headers.sender()
            + (address.contains("@") && !address.equals(headers.sender())
                ? " <" + address + ">"
                : ""));
    writeHeader("To", headers.to());
    writeHeader("Cc", headers.cc());
    writeHeader("Bcc", headers.bcc());
    // Those three lines have only the names that Outlook shows. This one adds what they lack.
    Set<String> others = new LinkedHashSet<>(headers.recipients());
    others.removeIf(
        detail -> (headers.to() + headers.cc() + headers.bcc()).contains(detail.replace("\0", "")));
    writeHeader("Recipients", String.join("; ", others));
    writeHeader("Date", headers.date() == null ? "" : headers.date().toString());
    writeHeader("Subject", headers.subject());
    out.write('\n');
  }

  public void writeHeader(String name, @Nullable String value) throws IOException {
    String line = PlainText.lines(value).replace('\n', ' ').strip();
    if (!line.isEmpty()) {
      out.write(name + ": " + line + "\n");
    }
  }

  /** Writes the plain body, and what only the rich one says. A fault in that costs only itself. */
  public void writeBody(@Nullable String plain, RichBody rich) throws IOException {
    StringWriter derived = new StringWriter();
    PlainBody.write(
        new StringReader(PlainText.lines(plain)), PlainBody.Wrapping.NONE, derived, parts);
    StringWriter original = new StringWriter();
    try {
      rich.writeTo(original);
    } catch (IOException | RuntimeException e) {
      parts.report().error(NoticeReporter.describe(NoticeReporter.damaged("body of a message", e)));
    }
    PlainBody.reportIfEncrypted(original.toString(), parts);
    AlternativeBodies.writeDerived(derived.toString(), original.toString(), out);
  }

  /** Adds an attachment. Outlook keeps the whole of a signed or encrypted message as one. */
  public void addAttachment(String name, String mimeType, InputStream content) throws IOException {
    if (mimeType.toLowerCase(Locale.ROOT).startsWith("multipart/signed")) {
      MailText.writeEntity(content, out, parts);
    } else if (MailText.isSmimeBody(mimeType, name)) {
      MailText.writeSmimeBody(content, out, parts);
    } else {
      parts.member(name.isBlank() ? parts.nextName("attachment") : name, content, null);
    }
  }
}
