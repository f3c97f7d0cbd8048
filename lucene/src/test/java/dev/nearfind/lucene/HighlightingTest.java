package dev.nearfind.lucene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Highlights with each of the ways in which the highlighter learns the offsets of terms. */
class HighlightingTest {
  private static IndexSearcher index(String offsets, String... values) throws IOException {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    if (offsets.equals("postings")) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    } else if (offsets.equals("term vectors")) {
      type.setStoreTermVectors(true);
      type.setStoreTermVectorPositions(true);
      type.setStoreTermVectorOffsets(true);
    } else if (offsets.equals("not indexed")) {
      type.setIndexOptions(IndexOptions.NONE);
    }
    List<Field> fields = new ArrayList<>();
    for (String value : values) {
      fields.add(new Field("body", value, type));
      fields.add(new GramField("body", value));
    }
    String manyTerms =
        IntStream.range(0, 2_000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
    return SmallIndex.of(List.of(List.of(new Field("body", manyTerms, type)), fields));
  }

  private static String[] highlight(IndexSearcher searcher, org.apache.lucene.search.Query query)
      throws IOException {
    return UnifiedHighlighter.builder(searcher, new StandardAnalyzer())
        .withBreakIterator(WholeBreakIterator::new)
        .build()
        .highlight("body", query, searcher.search(query, 10), /* maxPassages= */ 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"analysis", "postings", "term vectors", "not indexed"})
  void marksTheMatchesInEveryValue(String offsets) throws IOException {
    IndexSearcher searcher = index(offsets, "😀 xQuill-feathers", "none", "QUILL FEATHOR.");
    Query query = Query.of("Quillfeather").matchingLoosely().withMaxErrors(1);
    assertThat(highlight(searcher, new NearfindQuery("body", query)))
        .containsExactly("😀 x<b>Quill-feather</b>s... <b>QUILL FEATHOR</b>.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"analysis", "postings", "term vectors"})
  void marksTheMatchesOfOtherClausesToo(String offsets) throws IOException {
    IndexSearcher searcher = index(offsets, "Old garble, old slate and an old marble.");
    BooleanQuery query =
        new BooleanQuery.Builder()
            .add(new NearfindQuery("body", Query.of("marble").withMaxErrors(1)), Occur.MUST)
            .add(new NearfindQuery("body", Query.of("lat")), Occur.SHOULD)
            .add(new TermQuery(new Term("body", "old")), Occur.MUST)
            .build();
    assertThat(highlight(searcher, query))
        .containsExactly(
            "<b>Old</b> <b>garble</b>, <b>old</b> s<b>lat</b>e and an <b>old</b> <b>marble</b>.");
  }
}
