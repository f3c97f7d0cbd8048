package dev.nearfind.office.ondemand.parsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.pff.PSTAttachment;
import com.pff.PSTException;
import com.pff.PSTFile;
import com.pff.PSTFolder;
import com.pff.PSTMessage;
import com.pff.PSTObject;
import com.pff.PSTRecipient;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.extract.RtfText;
import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.ole.OutlookItemWriter;
import dev.nearfind.office.ole.PlainText;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Extracts an Outlook mailbox (.pst or .ost) with java-libpst. Each message is a record, laid out
 * as a .msg file is, and each attachment is a member. A damaged message or folder costs only
 * itself.
 */
final class PstExtractor {
  private static final int MAX_ATTACHED_MESSAGE_DEPTH = 100;

  /** The header has the version of the format, and the size of the file in 4 or 8 bytes. */
  private static final int VERSION_OFFSET = 10;

  private static final int ANSI_SIZE_OFFSET = 168;
  private static final int UNICODE_SIZE_OFFSET = 184;

  private interface Step {
    void run() throws IOException, PSTException;
  }

  private final Writer out;
  private final DocumentParts parts;
  private final OutlookItemWriter item;
  private final StandardErrorCapture complaints;
  private final Set<Long> foldersRead = new HashSet<>();
  private long number;

  private PstExtractor(ExtractedTextSink into, StandardErrorCapture complaints) {
    out = into.text();
    parts = new DocumentParts(into);
    item = new OutlookItemWriter(out, parts);
    this.complaints = complaints;
  }

  static void extract(SeekableByteChannel channel, ExtractedTextSink into) throws IOException {
    PstChannelContent content = new PstChannelContent(channel);
    boolean cutShort = statedSize(content) > channel.size();
    try (StandardErrorCapture complaints = new StandardErrorCapture()) {
      new PstExtractor(into, complaints).readFolder(new PSTFile(content).getRootFolder(), "");
    } catch (PSTException e) {
      if (String.valueOf(e.getMessage()).startsWith("Only unencrypted")) {
        throw UnreadDocumentException.format("an Outlook mailbox with high encryption");
      }
      throw cutShort ? new EOFException() : new IOException("malformed data", e);
    }
    if (cutShort) {
      throw new EOFException();
    }
  }

  private static long statedSize(PstChannelContent content) throws IOException {
    ByteBuffer header =
        ByteBuffer.allocate(UNICODE_SIZE_OFFSET + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    content.read(header.array());
    content.seek(0);
    return header.get(VERSION_OFFSET) < PSTFile.PST_TYPE_UNICODE
        ? Integer.toUnsignedLong(header.getInt(ANSI_SIZE_OFFSET))
        : header.getLong(UNICODE_SIZE_OFFSET);
  }

  private void readFolder(PSTFolder folder, String path) {
    // A search folder only refers to the messages of other folders.
    if (folder.getNodeType() == PSTObject.NID_TYPE_SEARCH_FOLDER
        || !foldersRead.add(folder.getDescriptorNodeId())) {
      return;
    }
    String place = "folder /" + path;
    attempt(place, () -> readMessages(folder, path));
    List<PSTFolder> children = new ArrayList<>();
    attempt(
        place, () -> children.addAll(folder.hasSubfolders() ? folder.getSubFolders() : List.of()));
    for (PSTFolder child : children) {
      readFolder(child, (path.isEmpty() ? "" : path + "/") + child.getDisplayName());
    }
  }

  private void readMessages(PSTFolder folder, String path) throws IOException, PSTException {
    int stated = folder.getContentCount();
    int rows = stated > 0 ? folder.getEmailCount() : 0;
    // Without its table, the library finds the messages in another way, and cannot count them.
    boolean[] ended = {false};
    for (int i = 0; i < (rows < 0 ? stated : Math.min(stated, rows)) && !ended[0]; i++) {
      folder.moveChildCursorTo(i);
      parts.startMessage(++number);
      attempt(
          "message " + number,
          () -> {
            PSTObject next = folder.getNextChild();
            ended[0] = next == null;
            if (next instanceof PSTMessage message) {
              item.writeHeader("Folder", path);
              writeMessage(message, 0);
            }
          });
    }
    if (rows > stated) {
      throw new IOException("it has " + rows + " messages, but says that it has " + stated);
    }
  }

  private void writeMessage(PSTMessage message, int depth) throws IOException {
    if (depth > MAX_ATTACHED_MESSAGE_DEPTH) {
      throw new IOException("its attached messages are nested deeper than the limit of 100");
    }
    String place = "message " + number;
    List<String> recipients = new ArrayList<>();
    attempt(place, () -> addRecipients(message, recipients));
    OutlookItemWriter.Headers headers =
        new OutlookItemWriter.Headers(
            firstOf(message.getSenderName(), message.getSentRepresentingName()),
            firstOf(message.getSenderEmailAddress(), message.getSentRepresentingEmailAddress()),
            message.getDisplayTo(),
            message.getDisplayCC(),
            message.getDisplayBCC(),
            recipients,
            Stream.of(message.getClientSubmitTime(), message.getMessageDeliveryTime())
                .filter(Objects::nonNull)
                .map(date -> date.toInstant())
                .findFirst()
                .orElse(null),
            message.getSubject());
    item.writeHeaders(headers);
    parts.hidden(HiddenField.PROPERTIES, message.getTransportMessageHeaders());
    String body = message.getBody();
    if ((headers + body).indexOf('\uFFFD') >= 0
        && body.chars().noneMatch(c -> c > 0x7F && c != '\uFFFD')) {
      parts
          .report()
          .warning(
              Reason.UNSUPPORTED_FORMAT,
              "holds messages that name no code page, of which only the ASCII was read");
    }
    item.writeBody(body, rich -> writeRichBody(message, rich));
    writeItemFields(message);
    for (int i = 0; i < message.getNumberOfAttachments(); i++) {
      int index = i;
      attempt(place, () -> addAttachment(message.getAttachment(index), depth));
    }
  }

  private static void addRecipients(PSTMessage message, List<String> details)
      throws IOException, PSTException {
    for (int i = 0; i < message.getNumberOfRecipients(); i++) {
      PSTRecipient recipient = message.getRecipient(i);
      details.add(recipient.getDisplayName());
      details.add(firstOf(recipient.getSmtpAddress(), recipient.getEmailAddress()));
    }
  }

  private void writeRichBody(PSTMessage message, Writer rich) throws IOException {
    String html = message.getBodyHTML();
    if (!html.isBlank()) {
      HtmlText.write(html, rich, parts);
      return;
    }
    try {
      String rtf = message.getRTFBody();
      if (!rtf.isEmpty()) {
        RtfText.write(new ByteArrayInputStream(rtf.getBytes(UTF_8)), rich, parts);
      }
    } catch (PSTException e) {
      throw new IOException("malformed data", e);
    }
  }

  /**
   * A contact, an appointment or a task keeps most of its text in properties. The library has a
   * subclass for each, with a getter for each property, and no way to list them.
   */
  private void writeItemFields(PSTMessage message) throws IOException {
    Set<String> fields = new TreeSet<>();
    for (Method getter : message.getClass().getMethods()) {
      if (getter.getDeclaringClass() != PSTMessage.class
          && PSTMessage.class.isAssignableFrom(getter.getDeclaringClass())
          && getter.getName().startsWith("get")
          && getter.getParameterCount() == 0
          && getter.getReturnType() == String.class) {
        try {
          fields.add(PlainText.lines((String) getter.invoke(message)));
        } catch (ReflectiveOperationException e) {
          throw new IOException("malformed data", e);
        }
      }
    }
    out.write(String.join("", fields));
  }

  private void addAttachment(PSTAttachment attachment, int depth) throws IOException, PSTException {
    String name =
        firstOf(
            attachment.getLongFilename(), attachment.getFilename(), attachment.getDisplayName());
    switch (attachment.getAttachMethod()) {
      case PSTAttachment.ATTACHMENT_METHOD_EMBEDDED ->
          writeMessage(Objects.requireNonNull(attachment.getEmbeddedPSTMessage()), depth + 1);
      case PSTAttachment.ATTACHMENT_METHOD_BY_VALUE -> {
        try (InputStream content = attachment.getFileInputStream()) {
          item.addAttachment(name, attachment.getMimeTag(), content);
        }
      }
      case PSTAttachment.ATTACHMENT_METHOD_OLE ->
          parts
              .report()
              .warning(Reason.UNSUPPORTED_FORMAT, "holds OLE objects, which are not read");
      default ->
          parts.hidden(
              HiddenField.LINKS, firstOf(attachment.getLongPathname(), attachment.getPathname()));
    }
  }

  /** Runs a step, and reports a fault that the library throws or only prints. */
  private void attempt(String place, Step step) {
    Exception fault = null;
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      fault = e;
    } catch (PSTException e) {
      fault = new IOException("malformed data", e);
    }
    ParserThread.checkStillWanted();
    // A message of a class that the library does not know is still read as a message.
    boolean complained =
        complaints.take().lines().anyMatch(line -> !line.startsWith("Unknown message type"));
    if (fault != null || complained) {
      parts
          .report()
          .error(
              NoticeReporter.describe(
                  NoticeReporter.damaged(
                      place, fault != null ? fault : new IOException("malformed data"))));
    }
  }

  private static String firstOf(String... values) {
    return Stream.of(values).filter(value -> !value.isBlank()).findFirst().orElse("");
  }
}
