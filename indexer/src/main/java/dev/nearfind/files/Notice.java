package dev.nearfind.files;

import dev.nearfind.UnreadDocument;
import dev.nearfind.UnreadDocument.Reason;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that a user should know about a file: it was left out, guessed at or unreadable. */
public final class Notice {
  /** The severity of a notice. */
  public enum Kind {
    /** Left out by rule, as a binary file is. */
    SKIPPED,
    /** Read, but perhaps not as intended, as with a guessed encoding. */
    WARNING,
    /** Could not be read, in whole or in part. What was read before the fault is kept. */
    ERROR
  }

  private final Kind kind;
  private final String document;
  private final String message;
  private final @Nullable Reason reason;

  private Notice(Kind kind, String document, String message, @Nullable Reason reason) {
    this.reason = reason;
    this.kind = kind;
    this.document = document;
    this.message = message;
  }

  /**
   * Returns a notice about {@code document}. The message is one line and does not name it. An error
   * has the reason {@link Reason#UNREADABLE}, and the other kinds have none.
   */
  public static Notice of(Kind kind, String document, String message) {
    return new Notice(kind, document, message, kind == Kind.ERROR ? Reason.UNREADABLE : null);
  }

  /** Returns a notice with the reason why text went unread, or null if no text did. */
  public static Notice of(Kind kind, String document, String message, @Nullable Reason reason) {
    return new Notice(kind, document, message, reason);
  }

  /** Returns its severity. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name of the file, folder or member of an archive. */
  public String document() {
    return document;
  }

  /** Returns the cause, and the place within the document where there is one. */
  public String message() {
    return message;
  }

  /**
   * Returns the unread document if this notice means that a search may miss matches. Programs,
   * media and files that were left out by rule do not count as unread.
   */
  public Optional<UnreadDocument> unread() {
    return reason == null
        ? Optional.empty()
        : Optional.of(UnreadDocument.of(document, reason, message));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Notice that
        && kind == that.kind
        && document.equals(that.document)
        && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, document, message);
  }

  @Override
  public String toString() {
    return document + ": " + message;
  }
}
