package dev.nearfind.read.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * What a file in the Cryptographic Message Syntax holds. It is the format of S/MIME and of .p7m.
 */
public enum CmsType {
  SIGNED,
  ENCRYPTED,
  /** The bytes are in another format. */
  NONE;

  public static final int SIGNATURE_BYTES = 20;

  /** The start of the object identifiers of PKCS, 1.2.840.113549.1. Bytes are in octal. */
  private static final String PKCS = "*\206H\206\367\r\1";

  /**
   * The file is a sequence, whose length takes one to five bytes, and starts with an identifier.
   */
  public static CmsType of(byte[] bytes, int from, int to) {
    String start = new String(bytes, from, Math.min(to - from, SIGNATURE_BYTES), ISO_8859_1);
    int at = start.indexOf(PKCS);
    if (!start.startsWith("0") || at < 4 || at > 8 || start.charAt(at - 2) != 6) {
      return NONE;
    }
    String rest = start.substring(at + PKCS.length());
    if (rest.startsWith("\7\2")) {
      return SIGNED;
    }
    // Enveloped data, encrypted data, and authenticated enveloped data.
    return rest.startsWith("\7\3") || rest.startsWith("\7\6") || rest.startsWith("\t\020\1\027")
        ? ENCRYPTED
        : NONE;
  }
}
