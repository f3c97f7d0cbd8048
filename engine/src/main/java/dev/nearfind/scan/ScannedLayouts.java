package dev.nearfind.scan;

import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.passage.WholeDocument;
import dev.nearfind.result.passage.WholeDocument.Layout;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.RecordKind;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Learns the layouts of the documents of one source, as a scan reads them. */
final class ScannedLayouts implements WholeDocument.Layouts {
  /** The latest document that had text, and those that it is attached to. */
  private final Map<String, Layout> layouts = new HashMap<>();

  /** Whether a record of the current document has shown its layout. */
  private boolean isKnown;

  @Override
  public @Nullable Layout of(String document) {
    return layouts.get(document);
  }

  void startDocument(String document) {
    layouts.keySet().retainAll(DocumentName.containersOf(document));
    isKnown = false;
  }

  /** Returns whether {@link #wholeOf} needs more of a text than this many bytes, if it has more. */
  boolean needsMoreOf(TextOrigin text, int bytes) {
    return showsLayout(text) && bytes < RecordKind.START_BYTES;
  }

  private boolean showsLayout(TextOrigin text) {
    return !isKnown && text.record() > 0 && text.field() == null;
  }

  /** Returns the whole document of a text, whose start is in a buffer. */
  WholeDocument wholeOf(TextOrigin text, Utf8Buffer start) {
    String document = text.document();
    Layout layout = layouts.getOrDefault(document, Layout.ONE);
    if (showsLayout(text)) {
      isKnown = true;
      layout = Layout.of(document, text.id() != null, start);
    }
    if (text.field() == null || layouts.containsKey(document)) {
      layouts.put(document, layout.withRecord(text.record()));
    }
    return WholeDocument.of(document, text.record(), text.field(), this);
  }
}
