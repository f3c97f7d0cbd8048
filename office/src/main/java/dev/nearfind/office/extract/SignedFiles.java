package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.read.spi.CmsType;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Opens the files that S/MIME and .p7m wrap in a signature. */
public final class SignedFiles {
  private static final int MAX_ARMOUR_LINE_BYTES = 80;

  private SignedFiles() {}

  /**
   * Returns the content of a file that is binary or in base64.
   *
   * @throws UnreadDocumentException if it is encrypted, or is not a signed file
   */
  public static InputStream open(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file);
    String start = new String(peek(in, MAX_ARMOUR_LINE_BYTES), ISO_8859_1);
    if (start.startsWith("-----") || start.startsWith("MI")) {
      in.skipNBytes(start.startsWith("-----") ? start.indexOf('\n') + 1 : 0);
      in = new BufferedInputStream(new Base64Body(in));
    }
    byte[] head = peek(in, CmsType.SIGNATURE_BYTES);
    return switch (CmsType.of(head, 0, head.length)) {
      case SIGNED -> OnDemandParsers.get().openSigned(in);
      case ENCRYPTED -> throw UnreadDocumentException.protectedBy("a certificate");
      case NONE -> throw UnreadDocumentException.format("a kind of PKCS #7 file");
    };
  }

  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }
}
