package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Collects the data of an OLE object in RTF, and passes the embedded document on as a member. */
final class RtfObject {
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

  /** The OLE 1 header has a version, a format, and the class, topic and item as strings. */
  void addAsMember(String name, ExtractedTextSink into) throws IOException {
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
        into.report().warning(Reason.UNSUPPORTED_FORMAT, name + " is a packaged file, not read");
      } else {
        into.member(name, new ByteArrayInputStream(sizedField(object)));
      }
    } catch (BufferUnderflowException e) {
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
