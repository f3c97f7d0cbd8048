package dev.nearfind.lucene;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

/** Holds the query to {@link Finder}, on random indexes with updates, deletions and merges. */
public class AgainstFinderTest extends LuceneTestCase {
  private static final int CASES_PER_INDEX = 12;

  /** The values of each document that has not been deleted, by its id. */
  private final Map<Integer, List<String>> texts = new HashMap<>();

  private int documentsFound;

  @Test
  public void findsWhatFinderFinds() throws IOException {
    for (int indexes = Integer.getInteger("seeds", 4); indexes > 0; indexes--) {
      Random random = new Random(random().nextLong());
      List<RandomSearch> cases =
          Stream.generate(() -> new RandomSearch(random)).limit(CASES_PER_INDEX).toList();
      try (Directory directory = newDirectory();
          DirectoryReader reader = index(directory, cases, /* keepDeleted= */ indexes % 3 > 0)) {
        IndexSearcher searcher = newSearcher(reader);
        for (RandomSearch each : cases) {
          check(searcher, each.query());
        }
        // With deletions, this check applies one segment's live documents to the segment before.
        if (!reader.hasDeletions()) {
          QueryUtils.check(random(), new NearfindQuery("body", cases.getFirst().query()), searcher);
        }
      }
    }
    assertTrue("only " + documentsFound + " documents matched", documentsFound > 20);
  }

  private DirectoryReader index(Directory directory, List<RandomSearch> cases, boolean keepDeleted)
      throws IOException {
    texts.clear();
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory)) {
      for (int step = 0; step < 150; step++) {
        int id = random().nextInt(200);
        if (random().nextInt(6) == 0) {
          texts.remove(id);
          writer.deleteDocuments(new Term("id", "" + id));
        } else {
          RandomSearch source = cases.get(random().nextInt(cases.size()));
          texts.put(id, Stream.generate(source::text).limit(random().nextInt(4)).toList());
          writer.updateDocument(new Term("id", "" + id), document(id));
        }
        if (random().nextInt(50) == 0) {
          writer.commit();
        } else if (random().nextInt(150) == 0) {
          writer.forceMerge(2);
        }
      }
      if (!keepDeleted) {
        writer.forceMerge(1);
      }
      return writer.getReader();
    }
  }

  private Document document(int id) {
    Document document = new Document();
    document.add(new StringField("id", "" + id, Field.Store.YES));
    document.add(new StringField("third", "" + id % 3, Field.Store.NO));
    boolean withGrams = random().nextInt(10) > 0;
    for (String value : texts.get(id)) {
      document.add(new StoredField("body", value));
      document.add(new SortedSetDocValuesField("column", new BytesRef(value)));
      if (withGrams) {
        document.add(new GramField("body", value));
      }
    }
    return document;
  }

  private void check(IndexSearcher searcher, Query query) throws IOException {
    Finder finder = Finder.of(query);
    Map<Integer, Float> scores = new TreeMap<>();
    Map<Integer, List<String>> spans = new TreeMap<>();
    texts.forEach(
        (id, values) -> {
          List<Found> found =
              query.judgesWholeDocuments()
                  ? findInJoined(finder, values)
                  : findInEach(finder, values);
          for (Found each : found) {
            Match match = each.match();
            float score =
                match.score().isPresent()
                    ? match.score().getAsInt() / 100f
                    : 1f / (1 + match.errors());
            scores.merge(id, score, Math::max);
            spans
                .computeIfAbsent(id, none -> new ArrayList<>())
                .add((each.shift() + match.start()) + "-" + (each.shift() + match.end()));
          }
        });
    documentsFound += scores.size();

    TextSource function =
        segment ->
            doc ->
                texts.getOrDefault(
                    Integer.valueOf(segment.storedFields().document(doc).get("id")), List.of());
    NearfindQuery stored = new NearfindQuery("body", query);
    String what = query.toString();
    assertEquals(what, scores, scoresOf(searcher, stored));
    assertEquals(
        what,
        scores,
        scoresOf(searcher, new NearfindQuery("body", query, TextSource.docValues("column"))));
    assertEquals(what, scores, scoresOf(searcher, new NearfindQuery("body", query, function)));
    assertEquals(
        what,
        scores,
        scoresOf(searcher, new NearfindQuery("no grams", query, TextSource.storedField("body"))));
    assertEquals(what, scores.size(), searcher.count(stored));
    assertEquals(what, spans, spansOf(searcher, stored));

    TermQuery third = new TermQuery(new Term("third", "0"));
    Map<Integer, Float> within = new TreeMap<>(scores);
    within.keySet().removeIf(id -> id % 3 != 0);
    assertEquals(
        what,
        within,
        scoresOf(
            searcher,
            new BooleanQuery.Builder().add(third, Occur.FILTER).add(stored, Occur.MUST).build()));
    assertEquals(
        what,
        searcher.count(third) - within.size(),
        searcher.count(
            new BooleanQuery.Builder()
                .add(third, Occur.FILTER)
                .add(stored, Occur.MUST_NOT)
                .build()));
    CheckHits.checkTopScores(random(), stored, searcher);
  }

  /** A match, and what to add to its offsets for those in the values joined by one char. */
  private record Found(Match match, int shift) {}

  private static List<Found> findInEach(Finder finder, List<String> values) {
    List<Found> found = new ArrayList<>();
    int offset = 0;
    for (String value : values) {
      for (Match match : finder.findAll(value)) {
        found.add(new Found(match, offset));
      }
      offset += value.length() + 1;
    }
    return found;
  }

  /** Makes one text of the values, with gaps that are too long for a match or a nearby pattern. */
  private static List<Found> findInJoined(Finder finder, List<String> values) {
    String gap = "\n".repeat(300);
    String joined = String.join(gap, values);
    List<Found> found = new ArrayList<>();
    int value = 0;
    int valueStart = 0;
    for (Match match : finder.findAll(joined)) {
      while (match.start() >= valueStart + values.get(value).length()) {
        valueStart += values.get(value++).length() + gap.length();
      }
      found.add(new Found(match, value * (1 - gap.length())));
    }
    return found;
  }

  private static Map<Integer, Float> scoresOf(
      IndexSearcher searcher, org.apache.lucene.search.Query query) throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(query, 1000).scoreDocs) {
      scores.put(idOf(searcher, hit.doc), hit.score);
    }
    return scores;
  }

  private static Map<Integer, List<String>> spansOf(IndexSearcher searcher, NearfindQuery query)
      throws IOException {
    Map<Integer, List<String>> spans = new TreeMap<>();
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Bits live = segment.reader().getLiveDocs();
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        Matches matches = live == null || live.get(doc) ? weight.matches(segment, doc) : null;
        if (matches != null) {
          List<String> found = new ArrayList<>();
          for (MatchesIterator each = matches.getMatches("body"); each.next(); ) {
            found.add(each.startOffset() + "-" + each.endOffset());
          }
          spans.put(idOf(searcher, segment.docBase + doc), found);
        }
      }
    }
    return spans;
  }

  private static int idOf(IndexSearcher searcher, int doc) throws IOException {
    return Integer.parseInt(searcher.storedFields().document(doc).get("id"));
  }
}
