package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.unicode.LooseCharacters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** Holds the filter to the oracle in each format, and after an upgrade. */
class IndexFormatsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 400) / 8;

  private static final String[] ALPHABETS = {
    "abcdefghijklmnopqrstuvwxyz0123", "ACGT", "абвгдежзиклмßﬁ\uFDFA", "東京都大山川赤石榴実ｶab"
  };
  private static final String[] DROPPED = {".", " ", "-\n", "\u0301", "。", "😀", "=>"};

  private static Work check(
      String label, Searcher searcher, Query query, Corpus corpus, Random random) {
    SearchOptions options = SearchOptions.defaults().withThreads(1);
    return AgainstOracleTest.check(
        label, new Expected(query, options, corpus), random, () -> searcher.search(query, options));
  }

  private static BlockLayout tinyBlocks(Random random) {
    return new BlockLayout(8 << random.nextInt(5), 8 + random.nextInt(24));
  }

  @Test
  void anIndexOfFormat1AnswersEveryQueryBeforeAndAfterItsUpgrade() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(1_000_000 + seed);
      checkFormat1("seed " + seed, given.query(), given.corpus(), given.random());
    }
  }

  private static void checkFormat1(String label, Query query, Corpus corpus, Random random)
      throws IOException {
    Directory directory = corpus.indexInFormat1(tinyBlocks(random), random);
    try (Searcher searcher = Searcher.open(directory)) {
      check("format 1, " + label, searcher, query, corpus, random);
      try (StoreWriter store =
          StoreWriter.open(IndexLocation.of(directory), BlockLayout.STANDARD)) {
        store.limitBatches(10_000L << random.nextInt(5));
        store.upgrade(1 + random.nextInt(3));
        store.commit();
      }
      assertThat(searcher.refresh()).isTrue();
      check("upgraded, " + label, searcher, query, corpus, random);
    }
  }

  /**
   * Returns a text with runs of dropped characters in it, some about as long as the longest gap.
   */
  private static String spread(String text, Random random) {
    int oneIn = 1 << random.nextInt(6);
    StringBuilder spread = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      spread.appendCodePoint(c);
      if (random.nextInt(oneIn) == 0) {
        int length =
            random.nextInt(25) == 0
                ? 250 + random.nextInt(8)
                : random.nextInt(1 << random.nextInt(6));
        spread.append(DROPPED[random.nextInt(DROPPED.length)].repeat(length));
      }
    }
    return spread.toString();
  }

  private static String noise(String alphabet, int length, Random random) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  private static String withErrors(String text, int errors, Random random) {
    List<Integer> characters = new ArrayList<>(text.codePoints().boxed().toList());
    for (int i = 0; i < errors; i++) {
      int at = random.nextInt(characters.size());
      switch (random.nextInt(3)) {
        case 0 -> characters.remove(/* index */ at);
        case 1 -> characters.add(at, (int) "z.".charAt(random.nextInt(2)));
        default -> characters.set(at, (int) "z.".charAt(random.nextInt(2)));
      }
    }
    return characters.stream().map(Character::toString).collect(Collectors.joining());
  }

  /** Here the filter is selective, and each match is spread over many blocks. */
  @Test
  void aMatchInSparseTextIsNominated() throws IOException {
    long blocks = 0;
    long nominated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String alphabet = ALPHABETS[seed % ALPHABETS.length];
      boolean loose = random.nextInt(3) > 0;
      String letters = noise(alphabet, 9 + random.nextInt(loose ? 60 : 10), random);
      String pattern = loose ? letters : spread(letters, random);
      int k = random.nextInt(3);
      StringBuilder text = new StringBuilder();
      for (int copy = 0; copy < 4; copy++) {
        String near = withErrors(pattern, k, random);
        text.append(noise(alphabet, random.nextInt(300), random));
        text.append(loose ? spread(near, random) : near);
      }
      Query query = Query.of(pattern).withMaxErrors(k).matchingAcrossLines();
      query = loose ? query.matchingLoosely() : query;
      Corpus corpus = Corpus.of(text.toString());
      try (Searcher searcher =
          corpus.index(tinyBlocks(random), 30_000L << random.nextInt(5), random)) {
        Work work = check("seed " + seed, searcher, query, corpus, random);
        blocks += work.blocks();
        nominated += work.blocksNominated();
      }
      if (seed % 5 == 0) {
        checkFormat1("seed " + seed, query, corpus, random);
      }
    }
    assertThat(nominated).as("the filter took part").isLessThan(blocks * 9 / 10);
  }

  @Test
  void aLooseQueryReadsFewBlocksHoweverManyDotsThereAre() throws IOException {
    String passage = noise(ALPHABETS[0], 200, new Random(1));
    String dots = ".".repeat(1 << 20);
    String spread = passage.replaceAll("\\w", "$0" + "😀".repeat(LooseCharacters.LONGEST_GAP));
    Corpus corpus =
        Corpus.of(
            dots + spread + dots, "\u0301".repeat(1_000_000) + passage, "\uFDFA".repeat(9000));
    try (Searcher searcher = corpus.index()) {
      for (String pattern : List.of(passage, passage.substring(90, 150))) {
        try (Results results =
            searcher.search(Query.of(pattern).matchingLoosely().withMaxErrors(2))) {
          assertThat(results.hits().map(Hit::document)).containsExactly("0", "1");
          assertThat(results.work().blocksNominated()).isLessThan(results.work().blocks() / 15);
        }
      }
    }
  }

  /** A block can have more grams than a page of the writer holds. */
  @Test
  void aBlockWithVeryManyGramsIsIndexedWhole() throws IOException {
    String text = "\uFDFA".repeat(5400) + "marmalade";
    try (Searcher searcher =
        Corpus.of("fig", text, "fig")
            .index(new BlockLayout(16 << 10, 64), Long.MAX_VALUE, new Random(0))) {
      assertThat(searcher.search(Query.of("marmalade", "fig")).hits()).hasSize(3);
    }
  }
}
