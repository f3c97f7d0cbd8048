package dev.nearfind.office.ole;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.extract.RtfText;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.text.EmbeddedText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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
import org.apache.poi.hsmf.datatypes.RecipientChunks;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.exceptions.ChunkNotFoundException;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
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
    MessageCodePages.decodeStrings(message);
    Chunks chunks = message.getMainChunks();
    DocumentParts parts = new DocumentParts(into);
    OutlookItemWriter item = new OutlookItemWriter(into.text(), parts);
    item.writeHeaders(headersOf(message));
    parts.hidden(HiddenField.PROPERTIES, firstOf(chunks.getMessageHeaders()));
    item.writeBody(firstOf(chunks.getTextBodyChunk()), out -> writeRichBody(chunks, out, parts));
    writeItemFields(chunks, into.text());
    boolean signed = firstOf(chunks.getMessageClass()).endsWith("SMIME.MultipartSigned");
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      addAttachment(attachment, signed, item, into);
    }
  }

  private static OutlookItemWriter.Headers headersOf(MAPIMessage message) throws IOException {
    Chunks chunks = message.getMainChunks();
    List<String> recipients = new ArrayList<>();
    for (RecipientChunks recipient : message.getRecipientDetailsChunks()) {
      Stream.of(recipient.getRecipientName(), recipient.getRecipientEmailAddress())
          .filter(Objects::nonNull)
          .forEach(recipients::add);
    }
    Calendar date;
    try {
      date = message.getMessageDate();
    } catch (ChunkNotFoundException e) {
      throw new IOException("a property of the message is missing", e);
    }
    return new OutlookItemWriter.Headers(
        firstOf(chunks.getDisplayFromChunk(), find(chunks, MAPIProperty.SENT_REPRESENTING_NAME.id)),
        firstOf(find(chunks, SENDER_SMTP_ADDRESS), chunks.getEmailFromChunk()),
        firstOf(chunks.getDisplayToChunk()),
        firstOf(chunks.getDisplayCCChunk()),
        firstOf(chunks.getDisplayBCCChunk()),
        recipients,
        date == null ? null : date.toInstant(),
        firstOf(chunks.getSubjectChunk(), chunks.getConversationTopic()));
  }

  private static void writeRichBody(Chunks chunks, Writer out, DocumentParts parts)
      throws IOException {
    StringChunk html = chunks.getHtmlBodyChunkString();
    if (html != null && !firstOf(html).isEmpty()) {
      HtmlText.write(firstOf(html), out, parts);
    } else if (chunks.getHtmlBodyChunkBinary() != null) {
      InputStream bytes = new ByteArrayInputStream(chunks.getHtmlBodyChunkBinary().getValue());
      HtmlText.write(bytes, MessageCodePages.ofHtml(chunks), out, parts);
    } else if (chunks.getRtfBodyChunk() != null && chunks.getRtfBodyChunk().getValue().length > 0) {
      byte[] rtf =
          new CompressedRTF()
              .decompress(new ByteArrayInputStream(chunks.getRtfBodyChunk().getValue()));
      RtfText.write(new ByteArrayInputStream(rtf), out, parts);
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

  private static void addAttachment(
      AttachmentChunks attachment, boolean signed, OutlookItemWriter item, ExtractedTextSink into)
      throws IOException {
    String name =
        firstOf(
            attachment.getAttachLongFileName(),
            attachment.getAttachFileName(),
            attachment.getAttachDisplayName());
    if (attachment.getAttachData() != null) {
      String type = signed ? "multipart/signed" : firstOf(attachment.getAttachMimeTag());
      item.addAttachment(
          name, type, new ByteArrayInputStream(attachment.getAttachData().getValue()));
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
    DocumentParts parts = new DocumentParts(into);
    new OutlookItemWriter(into.text(), parts).writeHeader("Subject", message.getSubject());
    into.text().write('\n');
    MAPIAttribute html = message.getMessageMAPIAttribute(MAPIProperty.BODY_HTML);
    MAPIAttribute rtf = message.getMessageMAPIAttribute(MAPIProperty.RTF_COMPRESSED);
    if (html != null) {
      HtmlText.write(new ByteArrayInputStream(html.getData()), null, into.text(), parts);
    } else if (rtf != null) {
      RtfText.write(new ByteArrayInputStream(rtf.getData()), into.text(), parts);
    } else if (message.getMessageAttribute(TNEFProperty.ID_BODY) != null) {
      byte[] body = message.getMessageAttribute(TNEFProperty.ID_BODY).getData();
      into.text().write(PlainText.lines(EmbeddedText.decodeShort(body, null)));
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
