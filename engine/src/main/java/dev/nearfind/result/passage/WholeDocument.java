package dev.nearfind.result.passage;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.RecordKind;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a person calls one document: all the pages, slides, sheets or chapters of a file with what
 * is embedded in it, or a message with its attachments. Each row, each sequence and each member of
 * an archive is one by itself.
 *
 * @param document the name of the document, or of the outermost one that it is attached to
 * @param record the number of the message, row or sequence; 0 for all records
 * @param mayHaveMembers whether documents named {@code document!/...} can be part of it
 */
public record WholeDocument(String document, long record, boolean mayHaveMembers) {
  /** How the records of a document belong together. */
  public enum Layout {
    /** They are parts of one whole, or there are none. */
    ONE,
    /** There is one, which is a message. */
    MESSAGE,
    /** Each is a message, and the names of its attachments start with its number. */
    MAILBOX,
    /** Each is a sequence. */
    SEQUENCES;

    /**
     * Returns the layout of a document, from its first record that has text and no fields.
     *
     * @param start the start of that record's text
     */
    public static Layout of(String document, boolean hasId, Utf8Buffer start) {
      int end = Math.min(start.length(), RecordKind.START_BYTES);
      String text = Utf8.decode(start.bytes(), 0, Utf8.ceiling(start.bytes(), end, start.length()));
      return switch (RecordKind.of(document, hasId, text)) {
        case MESSAGE -> MESSAGE;
        case SEQUENCE -> SEQUENCES;
        default -> ONE;
      };
    }

    /** Returns the layout of this document, given that it has a record with this number. */
    public Layout withRecord(long number) {
      return this == MESSAGE && number > 1 ? MAILBOX : this;
    }
  }

  /** Tells the layouts of the documents of one source. */
  public interface Layouts {
    /** Returns null for a name that has no text outside fields, such as that of an archive. */
    @Nullable Layout of(String document);
  }

  /** The fields that hold what a document does not show. Any other field is a cell of a row. */
  private static final Set<String> HIDDEN_TEXT = Set.of("path", "properties", "links", "deleted");

  /** Returns the whole document that a text is part of. */
  public static WholeDocument of(
      String document, long record, @Nullable String field, Layouts layouts) {
    Layout own = record == 0 && field == null ? Layout.ONE : layouts.of(document);
    if (record > 0 && (own == Layout.SEQUENCES || isCell(document, field))) {
      return new WholeDocument(document, record, /* mayHaveMembers= */ false);
    }
    for (String container : DocumentName.containersOf(document)) {
      Layout outer = layouts.of(container);
      if (outer != null) {
        String member = document.substring(DocumentName.memberPrefix(container).length());
        return of(container, outer, outer == Layout.MAILBOX ? messageNumber(member) : 1);
      }
    }
    return of(document, own, Math.max(1, record));
  }

  private static WholeDocument of(String document, @Nullable Layout layout, long message) {
    boolean isMail = layout == Layout.MESSAGE || layout == Layout.MAILBOX;
    // The first message is known as 0, because a scan meets texts before it knows the layout.
    return new WholeDocument(
        document, isMail && message > 1 ? message : 0, /* mayHaveMembers= */ true);
  }

  /** Returns whether a field is a cell of a row, or a value of a JSON object. */
  public static boolean isCell(String document, @Nullable String field) {
    return field != null
        && (!HIDDEN_TEXT.contains(field)
            || RecordKind.ofName(document).orElse(null) == RecordKind.RECORD);
  }

  /** Returns the 12 of {@code 12/bill.pdf}. */
  private static long messageNumber(String attachment) {
    try {
      return Long.parseLong(attachment, 0, Math.max(0, attachment.indexOf('/')), 10);
    } catch (NumberFormatException e) {
      return 1;
    }
  }

  /** Returns whether more of this document can come after a record, in the order of the results. */
  public boolean mayContinueAfter(String name, long recordNumber) {
    if (mayHaveMembers) {
      return DocumentName.sortsUpToMembersOf(name, document);
    }
    return recordNumber == record && name.equals(document);
  }
}
