package dev.nearfind.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Distance;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class NearfindQueryTest {
  private static final Query MARBLE = Query.of("marble").withMaxErrors(1);

  private final AtomicInteger textsRead = new AtomicInteger();

  private final TextSource counting =
      segment -> {
        TextSource.Values stored = TextSource.storedField("body").open(segment);
        return doc -> {
          textsRead.incrementAndGet();
          return stored.get(doc);
        };
      };

  private static String[] randomTexts(int count) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                new String(
                    random.ints(200, 'a', 'z' + 3).map(c -> c > 'z' ? ' ' : c).toArray(), 0, 200))
        .limit(count)
        .toArray(String[]::new);
  }

  private int countTextsRead(IndexSearcher searcher, Query query, int expectedHits)
      throws IOException {
    textsRead.set(0);
    assertThat(searcher.count(new NearfindQuery("body", query, counting))).isEqualTo(expectedHits);
    return textsRead.get();
  }

  @Test
  void theGramsSpareNearlyAllDocuments() throws IOException {
    String[] texts = randomTexts(500);
    texts[7] += " Ottoilne Quillféather";
    texts[8] += " QUILL-\nFEATHER, Ottoline";
    texts[9] += " Ottoline and Barnaby";
    IndexSearcher searcher = SmallIndex.of(texts);
    Query name = Query.of("Ottoline Quillfeather");

    assertThat(
            countTextsRead(
                searcher,
                name.withDistance(Distance.DAMERAU).withMaxErrors(1).ignoringAccents(),
                1))
        .isBetween(1, 2);
    assertThat(countTextsRead(searcher, name.matchingInAnyOrder(), 1)).isEqualTo(1);
    assertThat(countTextsRead(searcher, name.matchingNames(), 2)).isBetween(2, 4);
    assertThat(
            countTextsRead(
                searcher,
                Query.of("Ottol\\w+ (and|or) Barnabi")
                    .matchingRegularExpressions()
                    .withMaxErrors(1),
                1))
        .isBetween(1, 10);
    assertThat(countTextsRead(searcher, Query.of("Ottoline", "Barnaby"), 2)).isEqualTo(2);
    assertThat(countTextsRead(searcher, Query.of("Ottoline", "Barnaby", "B").requiringAll(), 1))
        .isEqualTo(1);
    assertThat(countTextsRead(searcher, Query.of("Barnaby").andNot("Z"), 1)).isEqualTo(1);
    assertThat(countTextsRead(searcher, Query.of("Barnaby", "Q"), 3)).isEqualTo(texts.length);
  }

  @Test
  void conditionsHoldForEachValueUnlessWholeDocumentsAreJudged() throws IOException {
    IndexSearcher searcher =
        SmallIndex.of(
            List.of(
                Stream.of("marble", "slate")
                    .flatMap(
                        text ->
                            Stream.<Field>of(
                                new StoredField("body", text), new GramField("body", text)))
                    .toList()));
    Query both = Query.of("marble", "slate").requiringAll();
    Query without = Query.of("marble").andNot("slate");
    assertThat(
            Stream.of(both, both.judgingWholeDocuments(), without, without.judgingWholeDocuments()))
        .extracting(query -> searcher.count(new NearfindQuery("body", query)))
        .containsExactly(0, 1, 1, 0);
  }

  @Test
  void withNoGramsOnlyWhatTheOtherClausesLetThroughIsRead() throws IOException {
    IndexSearcher searcher = SmallIndex.of("old garble", "new marble", "old copper", "new slate");
    BooleanQuery query =
        new BooleanQuery.Builder()
            .add(new NearfindQuery("other", MARBLE, counting), Occur.MUST)
            .add(new TermQuery(new Term("body", "old")), Occur.FILTER)
            .build();
    assertThat(searcher.search(query, 10).scoreDocs).extracting(hit -> hit.doc).containsExactly(0);
    assertThat(textsRead).hasValue(2);
  }

  @Test
  void aListThatCostsMoreToLookUpThanToVerifyLosesNothing() throws IOException {
    String[] texts = randomTexts(20);
    for (int size : new int[] {300, 3_000}) {
      List<String> list =
          new ArrayList<>(
              Stream.of(randomTexts(size)).map(text -> text.substring(0, 20) + "000").toList());
      list.add(texts[3].substring(50, 70));
      assertThat(countTextsRead(SmallIndex.of(texts), Query.of(list).withMaxErrors(1), 1))
          .isEqualTo(texts.length);
    }
  }

  @Test
  void aMatchIsFoundWhereverALongTextIsCutIntoChunks() throws IOException {
    String[] texts =
        IntStream.range(0, 40)
            .mapToObj(
                shift ->
                    "é".repeat(8_170) + "x".repeat(8 + shift) + "Quill - féather" + ".".repeat(300))
            .toArray(String[]::new);
    IndexSearcher searcher = SmallIndex.of(texts);
    assertThat(searcher.count(new NearfindQuery("body", Query.of("Quill - féather"))))
        .isEqualTo(40);
    assertThat(
            searcher.count(new NearfindQuery("body", Query.of("quillfeather").matchingLoosely())))
        .isEqualTo(40);
    String[] names =
        IntStream.range(0, 40)
            .mapToObj(shift -> " ".repeat(16_350 + shift) + "Otoline Quilfeather")
            .toArray(String[]::new);
    assertThat(
            SmallIndex.of(names)
                .count(
                    new NearfindQuery("body", Query.of("Ottoline Quillfeather").matchingNames())))
        .isEqualTo(40);
  }

  @Test
  void aLoneSurrogateIsFoundAsTheSourceGivesIt() throws IOException {
    String text = "mar\uD800ble";
    IndexSearcher searcher = SmallIndex.of(text);
    assertThat(searcher.count(new NearfindQuery("body", Query.of("mar\uFFFDble")))).isOne();
    assertThat(
            searcher.count(
                new NearfindQuery("body", Query.of(text), segment -> doc -> List.of(text))))
        .isOne();
  }

  @Test
  void readsEachKindOfFieldThatHoldsText() throws IOException {
    BytesRef text = new BytesRef("a gärble");
    IndexSearcher searcher =
        SmallIndex.of(
            List.of(
                List.of(),
                List.of(
                    new BinaryDocValuesField("binary", text),
                        new SortedDocValuesField("sorted", text),
                    new StoredField("bytes", text), new NumericDocValuesField("number", 1))));
    for (TextSource source :
        List.of(
            TextSource.docValues("binary"),
            TextSource.docValues("sorted"),
            TextSource.storedField("bytes"))) {
      assertThat(searcher.count(new NearfindQuery("body", Query.of("gärble"), source))).isOne();
    }
    assertThat(searcher.count(new NearfindQuery("absent", MARBLE))).isZero();
    assertThatThrownBy(
            () -> searcher.count(new NearfindQuery("body", MARBLE, TextSource.docValues("number"))))
        .hasMessageContainingAll("'number'", "NUMERIC");
  }

  @Test
  void textThatWasNotKeptIsAnError() throws IOException {
    IndexSearcher searcher = SmallIndex.of(List.of(List.of(new GramField("body", "marble"))));
    assertThatThrownBy(() -> searcher.count(new NearfindQuery("body", MARBLE)))
        .hasMessageContaining("a GramField for 'body', but no text in the stored field 'body'");
  }

  @Test
  void fewerErrorsScoreHigherAndTheExplanationNamesTheMatch() throws IOException {
    IndexSearcher searcher = SmallIndex.of("a garble", "garble or marble", "slate");
    Query listed = Query.ofEntries(List.of(ListEntry.of("W7", "marble"))).withMaxErrors(1);
    BoostQuery query = new BoostQuery(new NearfindQuery("body", listed), 3);
    assertThat(searcher.search(query, 10).scoreDocs)
        .extracting(hit -> hit.doc + ": " + hit.score)
        .containsExactly("1: 3.0", "0: 1.5");
    assertThat(searcher.explain(query, 0).toString())
        .startsWith("1.5 = body has 'garble' at 2-8 for 'marble' (id 'W7')")
        .contains("1 = errors");
    assertThat(searcher.explain(query, 1).getDescription()).contains("'marble' at 10-16");
    assertThat(searcher.explain(query, 2).isMatch()).isFalse();
  }

  @Test
  void aNameScoresAsItFits() throws IOException {
    IndexSearcher searcher = SmallIndex.of("Paid to Otoline Quilfeather.", "Ottoline Quillfeather");
    Query name = Query.of("Ottoline Quillfeather").matchingNames();
    int fit =
        Finder.of(name)
            .findFirst("Paid to Otoline Quilfeather.")
            .orElseThrow()
            .score()
            .orElseThrow();
    NearfindQuery query = new NearfindQuery("body", name);
    assertThat(searcher.search(query, 10).scoreDocs)
        .extracting(hit -> hit.score)
        .containsExactly(1f, fit / 100f);
    assertThat(searcher.explain(query, 0).toString())
        .contains("'Otoline Quilfeather'", fit + " = score");
  }

  @Test
  void theSearchForTheBestStopsReadingOnceItHasEnoughExactMatches() throws IOException {
    IndexSearcher searcher =
        SmallIndex.of(Collections.nCopies(3_000, "marble").toArray(String[]::new));
    assertThat(searcher.search(new NearfindQuery("body", MARBLE, counting), 10).scoreDocs)
        .hasSize(10);
    assertThat(textsRead.get()).isLessThan(1_100);
  }

  @Test
  void theTimeoutEndsTheSearchWithinAFewDocumentsAndIsReported() throws IOException {
    IndexSearcher searcher =
        SmallIndex.of(Collections.nCopies(50, "marble").toArray(String[]::new));
    searcher.setTimeout(() -> textsRead.get() > 5);
    assertThat(searcher.search(new NearfindQuery("body", MARBLE, counting), 100).scoreDocs)
        .hasSize(5);
    assertThat(textsRead).hasValue(6);
    assertThat(searcher.timedOut()).isTrue();
  }

  @Test
  void theTimeoutEndsTheSearchWithinOneLongDocument() throws IOException {
    IndexSearcher searcher = SmallIndex.of("any");
    AtomicInteger checks = new AtomicInteger();
    searcher.setTimeout(() -> checks.incrementAndGet() > 5);
    TextSource source = segment -> doc -> List.of("slate ".repeat(500_000) + "marble");
    assertThat(searcher.search(new NearfindQuery("other", MARBLE, source), 1).scoreDocs).isEmpty();
    assertThat(searcher.timedOut()).isTrue();
  }

  @Test
  void aDocumentThatTheTimeoutLeftUnverifiedDoesNotPassAnExclusion() throws IOException {
    IndexSearcher searcher =
        SmallIndex.of(Collections.nCopies(50, "old marble").toArray(String[]::new));
    searcher.setTimeout(() -> textsRead.get() > 5);
    BooleanQuery query =
        new BooleanQuery.Builder()
            .add(new TermQuery(new Term("body", "old")), Occur.MUST)
            .add(new NearfindQuery("body", MARBLE, counting), Occur.MUST_NOT)
            .build();
    assertThat(searcher.search(query, 100).scoreDocs).isEmpty();
    assertThat(searcher.timedOut()).isTrue();
  }

  @Test
  void anInterruptChangesNothing() throws IOException {
    IndexSearcher searcher = SmallIndex.of("marble");
    Thread.currentThread().interrupt();
    try {
      assertThat(searcher.count(new NearfindQuery("body", MARBLE))).isOne();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void queriesAreEqualIfTheirFieldsPatternsOptionsAndSourcesAre() {
    NearfindQuery query = new NearfindQuery("body", MARBLE);
    NearfindQuery same =
        new NearfindQuery(
            "body", Query.of("marble").withMaxErrors(1), TextSource.storedField("body"));
    assertThat(query)
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotEqualTo(new NearfindQuery("title", MARBLE, TextSource.storedField("body")))
        .isNotEqualTo(new NearfindQuery("body", MARBLE.ignoringCase()))
        .isNotEqualTo(new NearfindQuery("body", MARBLE, TextSource.docValues("body")))
        .hasToString("body:Query['marble' with k = 1]");
  }

  @Test
  void theCacheServesAnEqualQueryUnlessItsTextOrItsTimeIsInDoubt() throws IOException {
    IndexSearcher searcher = SmallIndex.of("garble", "slate");
    LRUQueryCache cache = new LRUQueryCache(10, 1 << 20, segment -> true, Float.POSITIVE_INFINITY);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    for (int i = 0; i < 10; i++) {
      assertThat(searcher.count(new NearfindQuery("body", MARBLE))).isOne();
      assertThat(searcher.count(new NearfindQuery("body", MARBLE, counting))).isOne();
    }
    assertThat(cache.getHitCount()).isPositive();
    searcher.setTimeout(() -> false);
    for (int i = 0; i < 10; i++) {
      assertThat(searcher.count(new NearfindQuery("body", MARBLE.ignoringCase()))).isOne();
    }
    assertThat(cache.getCacheCount()).isOne();
  }

  /** Users' indexes hold these terms, so they may never change. */
  @Test
  void theTermsOfAGramFieldAreFrozen() throws IOException {
    TermsEnum terms =
        SmallIndex.of("Marble, é 東京 GATTACAG")
            .getIndexReader()
            .leaves()
            .getFirst()
            .reader()
            .terms("body#grams")
            .iterator();
    List<String> found = new ArrayList<>();
    for (BytesRef term; (term = terms.next()) != null; ) {
      found.add(HexFormat.of().formatHex(term.bytes, term.offset, term.offset + term.length));
    }
    assertThat(String.join(" ", found))
        .isEqualTo(
            "000080 000186 000908 002004 004006 006002 006180 00860c 00d4c8 01830d 018352 01a024"
                + " 024218 048348 05320c 08f4b9 0943b2 09a2e2 0b31e1 0b79bf 0eab83 0ebb0a 0f36a9 108f12"
                + " 2003 65 676174746163616701 6d6172626c6501");
  }
}
