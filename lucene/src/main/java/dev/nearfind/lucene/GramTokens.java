package dev.nearfind.lucene;

import dev.nearfind.store.filter.WholeTextFilter;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.GramExtractor;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.Utf8;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;

/** The terms of a {@link GramField}: a marker, and then the keys of the grams, with repeats. */
final class GramTokens extends TokenStream {
  /** Grams are taken from so much text at a time, which bounds the memory for a long text. */
  private static final int CHUNK_BYTES = 16 << 10;

  private static final byte[] NO_BYTES = {};

  private final BytesTermAttribute attribute = addAttribute(BytesTermAttribute.class);
  private final BytesRef term = new BytesRef(new byte[IndexSchema.GRAM_BYTES]);
  private final GramList grams = new GramList();
  private byte[] text = NO_BYTES;
  private boolean markerIsNext;
  private int chunkEnd;
  private int nextGram;

  /** Returns the term that says which grams a document has. It is shorter than any gram's term. */
  static BytesRef marker() {
    return new BytesRef(new byte[] {(byte) WholeTextFilter.FORMAT.version()});
  }

  void setText(String value) {
    text = Utf8.encode(value);
    // Lucene stores a lone surrogate as U+FFFD, but a user's source of text may keep it. So a text
    // that has one gets the grams of both forms.
    if (text.length > value.length() && value.codePoints().anyMatch(GramTokens::isSurrogate)) {
      text = Utf8.encode(value + "\n" + new BytesRef(value).utf8ToString());
    }
  }

  private static boolean isSurrogate(int c) {
    return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
  }

  @Override
  public void reset() {
    markerIsNext = true;
    chunkEnd = 0;
    nextGram = grams.size();
  }

  @Override
  public boolean incrementToken() {
    clearAttributes();
    if (markerIsNext) {
      markerIsNext = false;
      attribute.setBytesRef(marker());
      return true;
    }
    while (nextGram == grams.size()) {
      if (chunkEnd == text.length) {
        return false;
      }
      takeNextChunk();
    }
    IndexSchema.putGram(grams.key(nextGram++), term.bytes);
    attribute.setBytesRef(term);
    return true;
  }

  /** Chunks overlap as the blocks of our own index do, so that no gram is lost between two. */
  private void takeNextChunk() {
    int start = chunkEnd;
    chunkEnd = Utf8.ceiling(text, start + Math.min(CHUNK_BYTES, text.length - start), text.length);
    GramExtractor.takeText(
        text, start, BlockLayout.STANDARD.overlapEnd(text, chunkEnd, text.length), grams);
    nextGram = 0;
  }

  @Override
  public void close() {
    text = NO_BYTES;
  }
}
