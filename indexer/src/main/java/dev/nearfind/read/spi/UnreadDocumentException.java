package dev.nearfind.read.spi;

import java.io.IOException;

/** Says that a document is intact, but is encrypted or in a format that has no reader. */
public final class UnreadDocumentException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean encrypted;

  private UnreadDocumentException(String message, boolean encrypted) {
    super(message);
    this.encrypted = encrypted;
  }

  public static UnreadDocumentException password() {
    return protectedBy("a password");
  }

  /** Returns the exception for a document that is encrypted, for example with "a certificate". */
  public static UnreadDocumentException protectedBy(String means) {
    return new UnreadDocumentException("protected by " + means, true);
  }

  /** Returns the exception for a format, which is named as in "an XPS document". */
  public static UnreadDocumentException format(String name) {
    return new UnreadDocumentException(name + ", which nearfind cannot read", false);
  }

  public boolean isEncrypted() {
    return encrypted;
  }
}
