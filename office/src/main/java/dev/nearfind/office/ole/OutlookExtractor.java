package dev.nearfind.office.ole;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.extract.RtfText;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Calendar;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.poi.hmef.Attachment;
import org.apache.poi.hmef.CompressedRTF;
import org.apache.poi.hmef.HMEFMessage;
import org.apache.poi.hmef.attribute.MAPIAttribute;
import org.apache.poi.hmef.attribute.TNEFProperty;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.datatypes.Chunk;
import org.apache.poi.hsmf.datatypes.Chunks;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.PropertyValue;
import org.apache.poi.hsmf.datatypes.RecipientChunks;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.exceptions.ChunkNotFoundException;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.CodePageUtil;
import org.apache.poi.util.LocaleUtil;
import org.jspecify.annotations.Nullable;

/**
 * Extracts an Outlook message (.msg) or a winmail.dat file: the headers, a blank line and the body,
 * with the attachments as members.
 */
public final class OutlookExtractor {
  private static final String PROPERTIES_STREAM = "__properties_version1.0";
  private static final int SENDER_SMTP_ADDRESS = 0x5D01;

  /**
   * The header of the properties stream is this long in an attached message, and 8 more in a file.
   */
  private static final int ATTACHED_HEADER_BYTES = 24;

  private OutlookExtractor() {}

  static boolean isMessage(DirectoryNode root) {
    return root.getEntryNames().stream().anyMatch(name -> name.startsWith("__substg1.0_"));
  }

  static void extractMessage(DirectoryNode root, ExtractedTextSink into) throws IOException {
    MAPIMessage message = new MAPIMessage(root);
    message.setReturnNullOnMissingChunk(true);
    if (message.has7BitEncodingStrings()) {
      message.guess7BitEncoding();
    }
    try {
      writeHeaders(message, into.text());
      writeBody(message, into.text());
    } catch (ChunkNotFoundException e) {
      throw new IOException("a property of the message is missing", e);
    }
    writeItemFields(message.getMainChunks(), into.text());
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      addAttachment(attachment, into);
    }
  }

  private static void writeHeaders(MAPIMessage message, Writer out)
      throws IOException, ChunkNotFoundException {
    Chunks chunks = message.getMainChunks();
    String name =
        firstOf(chunks.getDisplayFromChunk(), find(chunks, MAPIProperty.SENT_REPRESENTING_NAME.id));
    String address = firstOf(find(chunks, SENDER_SMTP_ADDRESS), chunks.getEmailFromChunk());
    writeHeader(
        "From",
        name + (address.contains("@") && !address.equals(name) ? " <" + address + ">" : ""),
        out);
    String to = firstOf(chunks.getDisplayToChunk());
    String cc = firstOf(chunks.getDisplayCCChunk());
    String bcc = firstOf(chunks.getDisplayBCCChunk());
    writeHeader("To", to, out);
    writeHeader("Cc", cc, out);
    writeHeader("Bcc", bcc, out);
    // Those three lines have only the names that Outlook shows. This one adds what they lack.
    Set<String> recipients = new LinkedHashSet<>();
    for (RecipientChunks recipient : message.getRecipientDetailsChunks()) {
      for (String detail :
          Arrays.asList(recipient.getRecipientName(), recipient.getRecipientEmailAddress())) {
        if (detail != null && !(to + cc + bcc).contains(detail.replace("\0", ""))) {
          recipients.add(detail);
        }
      }
    }
    writeHeader("Recipients", String.join("; ", recipients), out);
    Calendar date = message.getMessageDate();
    writeHeader("Date", date == null ? "" : date.toInstant().toString(), out);
    writeHeader("Subject", firstOf(chunks.getSubjectChunk(), chunks.getConversationTopic()), out);
    out.write('\n');
  }

  private static void writeHeader(String name, @Nullable String value, Writer out)
      throws IOException {
    String line = PlainText.lines(value).replace('\n', ' ').strip();
    if (!line.isEmpty()) {
      out.write(name + ": " + line + "\n");
    }
  }

  /** A message may have its body in three forms. The first that it has is read. */
  private static void writeBody(MAPIMessage message, Writer out)
      throws IOException, ChunkNotFoundException {
    Chunks chunks = message.getMainChunks();
    String plain = PlainText.lines(message.getTextBody());
    if (!plain.isEmpty()) {
      out.write(plain);
    } else if (chunks.getHtmlBodyChunkString() != null) {
      HtmlText.write(
          new ByteArrayInputStream(firstOf(chunks.getHtmlBodyChunkString()).getBytes(UTF_8)),
          UTF_8,
          out);
    } else if (chunks.getHtmlBodyChunkBinary() != null) {
      HtmlText.write(
          new ByteArrayInputStream(chunks.getHtmlBodyChunkBinary().getValue()),
          htmlCharset(chunks),
          out);
    } else if (chunks.getRtfBodyChunk() != null) {
      byte[] rtf =
          new CompressedRTF()
              .decompress(new ByteArrayInputStream(chunks.getRtfBodyChunk().getValue()));
      RtfText.write(new ByteArrayInputStream(rtf), out);
    }
  }

  /** Returns the code page that the message names for its HTML, or null to have it detected. */
  private static @Nullable Charset htmlCharset(Chunks chunks) {
    List<PropertyValue> values =
        chunks.getProperties().getOrDefault(MAPIProperty.INTERNET_CPID, List.of());
    try {
      return !values.isEmpty() && values.getFirst().getValue() instanceof Integer codePage
          ? Charset.forName(CodePageUtil.codepageToEncoding(codePage, true))
          : null;
    } catch (IOException | IllegalArgumentException unknownCodePage) {
      return null;
    }
  }

  /**
   * A contact, an appointment or a task keeps most of its text in properties, and not in a body.
   */
  private static void writeItemFields(Chunks chunks, Writer out) throws IOException {
    if (!firstOf(chunks.getMessageClass())
        .matches("(?is)IPM\\.(Contact|Appointment|Schedule|Task|DistList).*")) {
      return;
    }
    Set<String> fields = new LinkedHashSet<>();
    for (Chunk chunk : chunks.getChunks()) {
      // The ids below 0x3A00 are those of the headers and the body.
      if (chunk instanceof StringChunk field && field.getChunkId() >= 0x3A00) {
        fields.add(PlainText.lines(field.getValue()));
      }
    }
    out.write(String.join("", fields.stream().sorted().toList()));
  }

  private static void addAttachment(AttachmentChunks attachment, ExtractedTextSink into)
      throws IOException {
    String name =
        firstOf(
            attachment.getAttachLongFileName(),
            attachment.getAttachFileName(),
            attachment.getAttachDisplayName());
    if (attachment.getAttachData() != null) {
      into.member(name, new ByteArrayInputStream(attachment.getAttachData().getValue()));
    } else if (attachment.getAttachmentDirectory() != null) {
      DirectoryNode storage = attachment.getAttachmentDirectory().getDirectory();
      if (isMessage(storage)) {
        addAttachedMessage(name.isEmpty() ? "message" : name, storage, into);
      } else {
        EmbeddedObjects.add(name, storage, into);
      }
    }
  }

  /** Saves an attached message as a .msg file, so that it is read under the limit on nesting. */
  private static void addAttachedMessage(String name, DirectoryNode storage, ExtractedTextSink into)
      throws IOException {
    try (POIFSFileSystem copy = new POIFSFileSystem()) {
      EntryUtils.copyNodes(storage, copy.getRoot());
      if (storage.hasEntryCaseInsensitive(PROPERTIES_STREAM)) {
        try (InputStream in = storage.createDocumentInputStream(PROPERTIES_STREAM)) {
          ByteArrayOutputStream padded = new ByteArrayOutputStream();
          padded.write(
              Arrays.copyOf(in.readNBytes(ATTACHED_HEADER_BYTES), ATTACHED_HEADER_BYTES + 8));
          in.transferTo(padded);
          copy.createOrUpdateDocument(
              new ByteArrayInputStream(padded.toByteArray()), PROPERTIES_STREAM);
        }
      }
      EmbeddedObjects.addCompoundFile(name.endsWith(".msg") ? name : name + ".msg", copy, into);
    }
  }

  /** Reads the TNEF format, in which Outlook sends a body and attachments as winmail.dat. */
  public static void extractTnef(InputStream content, ExtractedTextSink into) throws IOException {
    HMEFMessage message = new HMEFMessage(content);
    writeHeader("Subject", message.getSubject(), into.text());
    into.text().write('\n');
    MAPIAttribute html = message.getMessageMAPIAttribute(MAPIProperty.BODY_HTML);
    MAPIAttribute rtf = message.getMessageMAPIAttribute(MAPIProperty.RTF_COMPRESSED);
    if (html != null) {
      HtmlText.write(new ByteArrayInputStream(html.getData()), null, into.text());
    } else if (rtf != null) {
      RtfText.write(new ByteArrayInputStream(rtf.getData()), into.text());
    } else if (message.getMessageAttribute(TNEFProperty.ID_BODY) != null) {
      byte[] body = message.getMessageAttribute(TNEFProperty.ID_BODY).getData();
      into.text().write(PlainText.lines(new String(body, LocaleUtil.CHARSET_1252)));
    }
    for (Attachment attachment : message.getAttachments()) {
      String name =
          attachment.getLongFilename() != null
              ? attachment.getLongFilename()
              : attachment.getFilename();
      if (attachment.getAttribute(TNEFProperty.ID_ATTACHDATA) != null) {
        into.member(name == null ? "" : name, new ByteArrayInputStream(attachment.getContents()));
      } else {
        into.report()
            .warning(Reason.UNSUPPORTED_FORMAT, "an attached message or object is not read");
      }
    }
  }

  private static @Nullable StringChunk find(Chunks chunks, int id) {
    for (Chunk chunk : chunks.getChunks()) {
      if (chunk instanceof StringChunk string && chunk.getChunkId() == id) {
        return string;
      }
    }
    return null;
  }

  /** Returns the first of these properties that has text, or an empty string. */
  private static String firstOf(@Nullable StringChunk... properties) {
    for (StringChunk property : properties) {
      String value = property == null ? "" : property.getValue().replace("\0", "");
      if (!value.isBlank()) {
        return value;
      }
    }
    return "";
  }
}
