package dev.nearfind.lucene;

import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * Reads the texts of one segment for a query, and refuses a document whose text was not kept.
 * Without that check, such a document would silently never match.
 */
final class SegmentTexts implements TextSource.Values {
  private final NearfindQuery query;
  private final TextSource.Values values;

  /** Null if nothing is to be checked. A user's own source may leave out any text it likes. */
  private final @Nullable PostingsEnum withGrams;

  SegmentTexts(NearfindQuery query, LeafReader segment) throws IOException {
    this.query = query;
    values = query.source().open(segment);
    withGrams =
        query.source() instanceof IndexedText
            ? query.candidates().documentsWithGrams(segment)
            : null;
  }

  @Override
  public List<String> get(int doc) throws IOException {
    List<String> texts = values.get(doc);
    if (texts.isEmpty()
        && withGrams != null
        && (withGrams.docID() < doc ? withGrams.advance(doc) : withGrams.docID()) == doc) {
      throw new IllegalStateException(
          "a document has a GramField for "
              + MessageQuoting.of(query.field())
              + ", but no text in "
              + query.source()
              + "; keep the text there, or give the query another TextSource");
    }
    return texts;
  }
}
