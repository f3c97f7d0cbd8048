package dev.nearfind.lucene;

import dev.nearfind.store.filter.WholeTextFilter;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.GramExtractor;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.word.Compounds;
import dev.nearfind.text.word.Tokens;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefArray;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.Counter;

/**
 * The terms of a {@link GramField}, with repeats: a marker, the keys of the grams, and the words.
 */
final class GramTokens extends TokenStream {
  /** Terms are taken from so much text at a time, which bounds the memory for a long text. */
  private static final int CHUNK_BYTES = 16 << 10;

  private static final byte[] NO_BYTES = {};

  private final BytesTermAttribute attribute = addAttribute(BytesTermAttribute.class);
  private final BytesRefBuilder term = new BytesRefBuilder();
  private final GramList grams = new GramList();
  private final Tokens tokens = new Tokens();
  private final Compounds compounds = new Compounds();
  private final BytesRefArray words = new BytesRefArray(Counter.newCounter());
  private byte[] text = NO_BYTES;
  private boolean markerIsNext;
  private int chunkEnd;

  /** The number of the current chunk's terms that are yet to come. Its grams come last. */
  private int termsLeft;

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
    termsLeft = 0;
  }

  @Override
  public boolean incrementToken() {
    clearAttributes();
    if (markerIsNext) {
      markerIsNext = false;
      attribute.setBytesRef(WholeTextFilter.marker());
      return true;
    }
    while (termsLeft == 0) {
      if (chunkEnd == text.length) {
        return false;
      }
      takeNextChunk();
    }
    if (--termsLeft >= grams.size()) {
      words.get(term, termsLeft - grams.size());
    } else {
      term.grow(IndexSchema.GRAM_BYTES);
      term.setLength(IndexSchema.GRAM_BYTES);
      IndexSchema.putGram(grams.key(termsLeft), term.bytes());
    }
    attribute.setBytesRef(term.get());
    return true;
  }

  /** Chunks overlap as the blocks of our own index do, so that no term is lost between two. */
  private void takeNextChunk() {
    int start = chunkEnd;
    chunkEnd = Utf8.ceiling(text, start + Math.min(CHUNK_BYTES, text.length - start), text.length);
    int end = BlockLayout.STANDARD.overlapEnd(text, chunkEnd, text.length);
    GramExtractor.takeText(text, start, end, grams);
    takeWords(start, end);
    termsLeft = grams.size() + words.size();
  }

  private void takeWords(int start, int end) {
    words.clear();
    tokens.split(text, start, end);
    for (int token = 0; token < tokens.size(); token++) {
      if (tokens.isWord(token)) {
        addWord(tokens.loose(), tokens.looseStart(token), tokens.looseStart(token + 1), token);
      }
    }
    compounds.find(tokens, (first, last, loose, length) -> addWord(loose, 0, length, first));
  }

  private void addWord(byte[] loose, int from, int to, int firstToken) {
    if (!Tokens.isTooLong(loose, from, to)) {
      term.copyBytes(loose, from, to - from);
      if (!tokens.isSmall(firstToken)) {
        term.append(IndexSchema.NOT_SMALL);
      }
      words.append(term.get());
    }
  }

  @Override
  public void close() {
    text = NO_BYTES;
  }
}
