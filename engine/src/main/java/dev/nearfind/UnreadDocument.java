package dev.nearfind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A document in which a search may have missed matches, because some of its text was not read.
 * Immutable, and equal by value.
 */
public final class UnreadDocument {
  /** Why the text was not read. A later release may add reasons. */
  public enum Reason {
    /** It is a scan or a large picture, or some of its pages are, and was not read with OCR. */
    SCANNED,
    /** It is protected by a password. */
    PASSWORD,
    /** It is in a format that cannot be read, or is a binary file of unknown kind. */
    UNSUPPORTED_FORMAT,
    /** It is damaged, is past a limit, or could not be opened. Part of it may have been read. */
    UNREADABLE,
    /** It is a file that was named by its path, and gave no text for another reason. */
    NO_TEXT,
    /** An earlier release skipped it, and the next update of the index will read it. */
    NEEDS_UPDATE,
    /**
     * It is mail, RTF or wrapped sequences, and was searched as source. The option to extract text
     * would decode it.
     */
    NOT_EXTRACTED,
    /**
     * It is a folder of a Maildir, and was left out because its name starts with a dot. The option
     * to include hidden files would read it.
     */
    HIDDEN_MAIL
  }

  private final String document;
  private final Reason reason;
  private final String message;

  private UnreadDocument(String document, Reason reason, String message) {
    this.document = requireNonNull(document);
    this.reason = requireNonNull(reason);
    this.message = requireNonNull(message);
  }

  /** Returns an unread document. The message is one line and does not name it. */
  public static UnreadDocument of(String document, Reason reason, String message) {
    return new UnreadDocument(document, reason, message);
  }

  /** Returns the name of the file, folder or member of an archive. */
  public String document() {
    return document;
  }

  /** Returns why it was not read. */
  public Reason reason() {
    return reason;
  }

  /** Returns the cause for people to read, with the place in the document where there is one. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnreadDocument that
        && document.equals(that.document)
        && reason == that.reason
        && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(document, reason, message);
  }

  @Override
  public String toString() {
    return document + ": " + message;
  }
}
