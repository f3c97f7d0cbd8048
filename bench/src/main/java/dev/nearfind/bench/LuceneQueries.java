package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.lucene.GramField;
import dev.nearfind.lucene.NearfindQuery;
import dev.nearfind.lucene.TextSource;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** The query for a user's own Lucene index, beside Lucene's queries and beside our index. */
final class LuceneQueries {
  private static final String CORPUS = "english";
  private static final String BODY = "body";
  private static final double FULL_VERIFICATION_TARGET = 20;
  private static final double OWN_INDEX_TARGET = 3;
  private static final double WILDCARD_TARGET = 10;
  private static final double WARM_UP_SECONDS = 3;

  /** A way to make a Lucene query of a pattern, which is part of the time. */
  private interface Clause {
    org.apache.lucene.search.Query of(String pattern);
  }

  private final Lab lab;
  private final IndexSearcher lucene;
  private final Table speeds = new Table("In a Lucene index of your own", Table.Ratio.SPEED);
  private final Table times =
      new Table("In a Lucene index of your own, beside our index", Table.Ratio.TIME);

  private LuceneQueries(Lab lab, IndexSearcher lucene) {
    this.lab = lab;
    this.lucene = lucene;
    lucene.setQueryCache(null);
  }

  static void run(Lab lab) throws IOException {
    IOUtils.rm(lab.file("lucene.index"));
    try (Directory directory = new MMapDirectory(lab.file("lucene.index"))) {
      index(directory);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LuceneQueries section = new LuceneQueries(lab, new IndexSearcher(reader));
        section.measure("doc values", TextSource.docValues(BODY));
        section.measure("stored field", TextSource.storedField(BODY));
        section.speeds.print(
            String.format(
                Locale.ROOT,
                "The documents are the %,d entries of `%s`.",
                reader.numDocs(),
                CORPUS),
            "Each search is warm, runs on one thread, counts all hits and scores the best ten.",
            "Recall is the share of the documents that either side finds.");
        section.times.print("Our index makes every matching line, also on one thread.");
      }
    }
  }

  /** An entry of the dictionary starts with a line that follows a blank one and is not indented. */
  private static void index(Directory directory) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(directory, new IndexWriterConfig().setRAMBufferSizeMB(256))) {
      for (Path file : Draws.filesOf(CORPUS)) {
        for (String entry : new String(Files.readAllBytes(file), UTF_8).split("\n\n(?=\\S)", -1)) {
          writer.addDocument(
              List.of(
                  new TextField(BODY, entry, Field.Store.YES),
                  new BinaryDocValuesField(BODY, new BytesRef(entry)),
                  new GramField(BODY, entry)));
        }
      }
    }
  }

  private void measure(String name, TextSource source) throws IOException {
    words(name + ": one whole word, k=2", source, Query::matchingWholeWords);
    words(name + ": one word, anywhere, k=2", source, query -> query);
    phrases(name + ": a phrase of 20 characters, k=3", source);
    substrings(name + ": six letters within a word, exact", source);
  }

  private void words(String work, TextSource source, UnaryOperator<Query> option)
      throws IOException {
    List<String> words = lab.draws("words").from(CORPUS, "\\b[a-z]{8,12}\\b", word -> true);
    Clause ours =
        word ->
            new NearfindQuery(
                BODY,
                option.apply(
                    Query.of(word).withMaxErrors(2).withDistance(Distance.DAMERAU).ignoringCase()),
                source);
    Clause fuzzy = word -> new FuzzyQuery(new Term(BODY, word), 2);
    long foundByUs = 0;
    long foundByPeer = 0;
    long foundByEither = 0;
    for (String word : words) {
      Set<Integer> either = documentsOf(ours.of(word));
      Set<Integer> theirs = documentsOf(fuzzy.of(word));
      foundByUs += either.size();
      foundByPeer += theirs.size();
      either.addAll(theirs);
      foundByEither += either.size();
    }
    String recall =
        String.format(Locale.ROOT, " (recall %.1f%%)", 100.0 * foundByUs / foundByEither);
    Row row = speeds.row(work + recall, "`FuzzyQuery`", 0);
    row.addRecall(foundByEither, foundByPeer);
    compare(row, words, ours, pattern -> searchFor(fuzzy, pattern));
  }

  private void phrases(String work, TextSource source) throws IOException {
    List<String> phrases = lab.draws("phrases").phrases(CORPUS, 20, 20);
    Function<String, Query> near = phrase -> Query.of(phrase).withMaxErrors(3);
    Clause ours = phrase -> new NearfindQuery(BODY, near.apply(phrase), source);
    Clause unfiltered = phrase -> new NearfindQuery("no grams", near.apply(phrase), source);
    compareAnswers(phrases, ours, unfiltered);
    compare(
        speeds.row(work, "verifying every document", FULL_VERIFICATION_TARGET),
        phrases,
        ours,
        phrase -> searchFor(unfiltered, phrase));

    SearchOptions oneThread = SearchOptions.defaults().withThreads(1);
    try (Searcher own = Searcher.open(lab.index(CORPUS))) {
      compare(
          times.row(work, "our index", OWN_INDEX_TARGET),
          phrases,
          ours,
          phrase -> () -> Searches.countLines(own.search(near.apply(phrase), oneThread)));
    }
  }

  private void substrings(String work, TextSource source) throws IOException {
    List<String> substrings =
        lab.draws("substrings").from(CORPUS, "(?<=[a-z])[a-z]{6}", letters -> true);
    Clause ours = letters -> new NearfindQuery(BODY, Query.of(letters).ignoringCase(), source);
    Clause wildcard = letters -> new WildcardQuery(new Term(BODY, "*" + letters + "*"));
    compareAnswers(substrings, ours, wildcard);
    compare(
        speeds.row(work, "`WildcardQuery` on the words", WILDCARD_TARGET),
        substrings,
        ours,
        letters -> searchFor(wildcard, letters));
  }

  private void compareAnswers(List<String> patterns, Clause ours, Clause peer) throws IOException {
    for (String pattern : patterns) {
      lab.expectSame(
          "Lucene, " + pattern, documentsOf(ours.of(pattern)), documentsOf(peer.of(pattern)));
    }
  }

  private void compare(
      Row row, List<String> patterns, Clause ours, Function<String, Timing.Work> peer)
      throws IOException {
    for (Function<String, Timing.Work> side : List.of(pattern -> searchFor(ours, pattern), peer)) {
      Timing.warmUp(
          WARM_UP_SECONDS,
          () -> {
            for (String pattern : patterns) {
              side.apply(pattern).run();
            }
          });
    }
    for (String pattern : patterns) {
      double[] seconds =
          Timing.alternate(Timing.warm(searchFor(ours, pattern)), Timing.warm(peer.apply(pattern)));
      row.add(seconds[0], seconds[1]);
    }
  }

  private Timing.Work searchFor(Clause clause, String pattern) {
    return () ->
        lucene.search(clause.of(pattern), new TopScoreDocCollectorManager(10, Integer.MAX_VALUE));
  }

  private Set<Integer> documentsOf(org.apache.lucene.search.Query query) throws IOException {
    return Stream.of(lucene.search(query, Integer.MAX_VALUE).scoreDocs)
        .map(hit -> hit.doc)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
