package dev.nearfind.cli.index;

import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.text.path.RecordKind;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Names the records and fields of a document as its text goes by, as in {@code == page 3 ==}. */
final class RecordHeadings {
  private final String document;
  private @Nullable RecordKind kind;
  private boolean anyGiven;
  private boolean hasPlainText;

  RecordHeadings(String document) {
    this.document = document;
  }

  /** Returns the heading to print before the next part, if that starts a record or a field. */
  Optional<String> before(StoredDocument.Part part) {
    boolean isPlain = part.record() == 0 && part.field() == null;
    hasPlainText |= isPlain;
    if (part.start() > 0 || (isPlain && !anyGiven)) {
      return Optional.empty();
    }
    anyGiven = true;
    StringJoiner heading = new StringJoiner(", ", "== ", " ==").setEmptyValue("== text ==");
    // The hidden fields of a plain document are stored as record 1.
    if (part.record() > 0 && !(hasPlainText && part.field() != null && kind == null)) {
      heading.add(
          kindOf(part).name().toLowerCase(Locale.ROOT)
              + " "
              + (part.id() != null ? part.id() : part.record()));
    }
    if (part.field() != null) {
      heading.add("field " + part.field());
    }
    return Optional.of(heading.toString());
  }

  /** The first record with no field shows what all of them are. */
  private RecordKind kindOf(StoredDocument.Part part) {
    if (kind == null && part.field() == null) {
      String start =
          part.text().substring(0, Math.min(part.text().length(), RecordKind.START_BYTES));
      kind = RecordKind.of(document, part.id() != null, start);
    }
    return kind != null ? kind : RecordKind.ofName(document).orElse(RecordKind.RECORD);
  }

  boolean anyGiven() {
    return anyGiven;
  }
}
