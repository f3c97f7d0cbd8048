package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.util.RecordFormatException;

/** Collects the data of an OLE object or a picture in RTF, and passes it on as a member. */
final class RtfObject {
  /** Passes the data on, once it is complete. */
  interface Handler {
    void add(RtfObject object, DocumentParts into) throws IOException;
  }

  private static final int FORMAT_EMBEDDED = 2;

  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private int highDigit = -1;

  void addHex(byte[] digits) {
    for (byte b : digits) {
      int digit = Character.digit(b, 16);
      if (digit >= 0 && highDigit >= 0) {
        data.write(highDigit << 4 | digit);
        highDigit = -1;
      } else if (digit >= 0) {
        highDigit = digit;
      }
    }
  }

  void addBinary(byte[] bytes) {
    data.writeBytes(bytes);
  }

  void addPicture(DocumentParts into) throws IOException {
    into.member(into.nextName("picture"), new ByteArrayInputStream(data.toByteArray()), null);
  }

  /** The OLE 1 header has a version, a format, and the class, topic and item as strings. */
  void addEmbeddedFile(DocumentParts into) throws IOException {
    String name = into.nextName("object");
    ByteBuffer object = ByteBuffer.wrap(data.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    try {
      object.getInt();
      if (object.getInt() != FORMAT_EMBEDDED) {
        return;
      }
      String className = new String(sizedField(object), ISO_8859_1);
      sizedField(object);
      sizedField(object);
      if (className.startsWith("Package")) {
        // POI expects the size in front, as it is in a compound file.
        Ole10Native file = new Ole10Native(object.array(), object.position());
        String fileName = String.valueOf(file.getFileName()).replaceFirst("(?s).*[/\\\\]", "");
        into.member(
            file.getFileName() == null ? name : fileName,
            new ByteArrayInputStream(file.getDataBuffer()),
            null);
      } else {
        into.member(name, new ByteArrayInputStream(sizedField(object)), null);
      }
    } catch (BufferUnderflowException | Ole10NativeException | RecordFormatException e) {
      into.report().warning(Reason.UNREADABLE, name + " is damaged, and was not read");
    }
  }

  private static byte[] sizedField(ByteBuffer object) {
    int size = object.getInt();
    if (size < 0 || size > object.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] field = new byte[size];
    object.get(field);
    return field;
  }
}
