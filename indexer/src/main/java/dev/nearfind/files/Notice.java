package dev.nearfind.files;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a user should know about a file: it was left out, guessed at or unreadable. */
public final class Notice {
  /** How grave a notice is. */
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

  private Notice(Kind kind, String document, String message) {
    this.kind = kind;
    this.document = document;
    this.message = message;
  }

  /** Returns a notice about {@code document}. The message is one line and does not name it. */
  public static Notice of(Kind kind, String document, String message) {
    return new Notice(kind, document, message);
  }

  /** Returns how grave this is. */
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
