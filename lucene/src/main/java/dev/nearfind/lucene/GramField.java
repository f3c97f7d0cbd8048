package dev.nearfind.lucene;

import static java.util.Objects.requireNonNull;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.jspecify.annotations.Nullable;

/**
 * Indexes the q-grams and the words of a text, by which a {@link NearfindQuery} rules most
 * documents out. It does not keep the text, so add that too, as a stored field or as doc values.
 *
 * <pre>{@code
 * document.add(new TextField("body", text, Field.Store.YES));
 * document.add(new GramField("body", text));
 * }</pre>
 *
 * <p>A document must have one of these for every value of the field, or for none. A document with
 * none is still found, but is verified by every query. Later releases read the grams that this one
 * writes.
 */
public final class GramField extends Field {
  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  /**
   * Makes the grams of one value of a field. They go in a Lucene field of their own, whose name is
   * {@code field + "#grams"}, and no analyzer is used.
   */
  public GramField(String field, String text) {
    super(nameFor(requireNonNull(field)), text, TYPE);
  }

  static String nameFor(String field) {
    return field + "#grams";
  }

  @Override
  public TokenStream tokenStream(Analyzer analyzer, @Nullable TokenStream reuse) {
    GramTokens tokens = reuse instanceof GramTokens earlier ? earlier : new GramTokens();
    tokens.setText(stringValue());
    return tokens;
  }
}
