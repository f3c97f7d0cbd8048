package dev.nearfind.read;

/**
 * A text format that can be searched raw or have its text extracted: mail, RTF, markup, cards, JSON
 * or a sequence file.
 */
enum ExtractableFormat {
  MESSAGE("mail"),
  MAILBOX("mail"),
  /** The output of {@code git format-patch}: a mailbox, but one that people read as source. */
  PATCH_MAILBOX(""),
  RTF("RTF"),
  HTML(""),
  ALTO(""),
  OFFICE_XML(""),
  /** vCard and iCalendar. */
  CARDS(""),
  JSON(""),
  SEQUENCES(""),
  WRAPPED_SEQUENCES("wrapped sequences"),
  /** GenBank and EMBL. */
  ANNOTATED_SEQUENCES("wrapped sequences");

  /** What a warning calls this format if it is searched as source, or empty if none is due. */
  final String warningLabel;

  ExtractableFormat(String warningLabel) {
    this.warningLabel = warningLabel;
  }

  /** Returns whether the format may hold NULs, and declares its encodings part by part. */
  boolean mayHoldBinaryData() {
    return this == MESSAGE || this == MAILBOX || this == PATCH_MAILBOX || this == RTF;
  }
}
