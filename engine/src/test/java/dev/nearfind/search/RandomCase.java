package dev.nearfind.search;

import dev.nearfind.Distance;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A seeded query, and a corpus with near copies of its patterns. */
final class RandomCase {
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "aaaaaaab",
          "ACGT",
          "ACGT",
          "etaoinsETA _",
          "abcdefghijklmnopqrstuvwxyz  ",
          "котыКОТй ",
          "東京都大山川が ",
          "aéeÉ😀😁ж山 ",
          "kK\u212Aiİ\u023A\u2C65\uD800 ");

  /** For loose queries. Each starts with a character that is not dropped. */
  private static final List<String> LOOSE_ALPHABETS =
      List.of(
          "ab -",
          "aaaaaaab.",
          "ACGTacgt ",
          "etaoETA1 .'’_,",
          "abcdefghijklmnopqrstuvwxyz   ",
          "sSßfiﬁﬃeéæø\u0301İı ",
          "котёеКОТйи\u0306 -",
          "東京都ガカｶﾞpy𠀋 。😀",
          "محدصلى\u064E\u0640\uFDFA ١1½",
          "aA𝐀b\u0345ι\uD800 ");

  private static final String[] DROPPED = {" ", "-\n", "\u00AD", "\u0301", "\n\n  ", "。", "😀"};

  private static final int[][] LENGTHS = {
    {1, 2, 3, 5},
    {2, 3, 4},
    {6, 9, 14},
    {6, 9, 14},
    {12, 20, 33},
    {63, 64, 65},
    {127, 128, 129, 150}
  };

  private final Random random;
  private final int[] alphabet;
  private final boolean loose;
  private final boolean bases;
  private final boolean codes;
  private final List<String> patterns = new ArrayList<>();
  private final Query query;

  RandomCase(long seed) {
    this(seed, /* longList= */ false);
  }

  /** Returns a case with 40 to 120 short patterns. */
  static RandomCase withLongList(long seed) {
    return new RandomCase(seed, /* longList= */ true);
  }

  private RandomCase(long seed, boolean longList) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    loose = seed % 3 == 2;
    List<String> alphabets = loose ? LOOSE_ALPHABETS : ALPHABETS;
    String letters = alphabets.get(random.nextInt(alphabets.size()));
    alphabet = letters.codePoints().toArray();
    bases = letters.equals("ACGT");
    codes = bases && random.nextBoolean();
    int[] lengths = LENGTHS[longList ? 2 + random.nextInt(3) : random.nextInt(LENGTHS.length)];
    int count =
        longList
            ? 40 + random.nextInt(81)
            : lengths[0] > 60
                ? 1 + random.nextInt(2)
                : new int[] {1, 1, 2, 4, 12, 30}[random.nextInt(6)];
    for (int i = 0; i < count; i++) {
      String pattern = withCodes(pattern(lengths[random.nextInt(lengths.length)]));
      patterns.add(
          !bases && random.nextInt(25) == 0 ? pattern + "\n" + noise(random.nextInt(3)) : pattern);
    }
    query = chooseQuery();
  }

  Random random() {
    return random;
  }

  <T> T oneOf(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  Query query() {
    return query;
  }

  private Query chooseQuery() {
    int k = random.nextInt(4);
    Query q = random.nextInt(5) == 0 ? Query.ofEntries(entries()) : Query.of(patterns);
    q = !loose ? q : random.nextInt(3) == 0 ? q.matchingInAnyOrder() : q.matchingLoosely();
    q =
        switch (random.nextInt(6)) {
          case 0 -> q.withMaxErrorPercent(random.nextInt(3) == 0 ? 60 : 20);
          case 1 -> q.withMaxErrors(p -> Math.min(length(p) - 1, Math.floorMod(p.hashCode(), 3)));
          default -> q.withMaxErrors(p -> Math.min(length(p) - 1, k));
        };
    q = q.withDistance(oneOf(Distance.values()));
    q = random.nextInt(3) == 0 ? q.ignoringCase() : q;
    q = random.nextInt(4) == 0 ? q.ignoringAccents() : q;
    q = random.nextInt(4) == 0 ? q.matchingWholeWords() : q;
    q = random.nextInt(4) == 0 ? q.matchingAcrossLines() : q;
    q = random.nextInt(5) == 0 ? q.reportingAllEnds() : q;
    q = random.nextInt(4) == 0 ? q.reportingBestPerPlace() : q;
    q = random.nextInt(8) == 0 ? q.requiringAll() : q;
    q = random.nextInt(8) == 0 ? q.andNot(pattern(2 + random.nextInt(3))) : q;
    q = random.nextInt(6) == 0 ? withNearbyPatterns(q) : q;
    q = codes ? q.matchingIupacCodes() : q;
    q = random.nextInt(8) == 0 ? q.precededBy(withCodes(noise(1 + random.nextInt(2)))) : q;
    q = random.nextInt(8) == 0 ? q.followedBy(withCodes(noise(1 + random.nextInt(2)))) : q;
    return bases && random.nextBoolean() ? q.matchingBothStrands() : q;
  }

  /** Returns a query that asks for a short pattern, or one of its own, near each match. */
  Query withNearbyPatterns(Query q) {
    q = q.near(pattern(1 + random.nextInt(3)));
    q = random.nextInt(3) == 0 ? q.near(patterns.getLast()) : q;
    return q.within(oneOf(new Integer[] {0, 1, 2, 5, 12, 40, 200, Integer.MAX_VALUE}));
  }

  /** If the case has nucleotide codes, replaces some bases by those. */
  private String withCodes(String sequence) {
    return codes ? replaceSome(sequence, 4, "RYKMSWBDHVNNN") : sequence;
  }

  private String replaceSome(String text, int oneIn, String replacements) {
    StringBuilder changed = new StringBuilder(text);
    for (int at = 0; at < changed.length(); at++) {
      if (random.nextInt(oneIn) == 0) {
        changed.setCharAt(at, replacements.charAt(random.nextInt(replacements.length())));
      }
    }
    return changed.toString();
  }

  /** Returns each pattern up to three times, under one of two ids, and some with their own k. */
  private List<ListEntry> entries() {
    List<ListEntry> entries = new ArrayList<>();
    for (String pattern : patterns) {
      for (int copies = 1 + random.nextInt(3); copies > 0; copies--) {
        ListEntry entry = ListEntry.of("id" + random.nextInt(2), pattern);
        int k = Math.min(length(pattern) - 1, random.nextInt(3));
        entries.add(random.nextInt(3) == 0 ? entry.withMaxErrors(k) : entry);
      }
    }
    Collections.shuffle(entries, random);
    return entries;
  }

  /** Returns a length that k must stay below. */
  private int length(String text) {
    int characters = text.codePointCount(0, text.length());
    return loose ? Math.min(characters, LooseCharacters.countCharacters(text)) : characters;
  }

  private String pattern(int length) {
    return loose ? Character.toString(alphabet[0]) + noise(length - 1) : noise(length);
  }

  /** Returns the planners' own choices half of the time, and else any forced ones. */
  Tuning tuning() {
    return random.nextBoolean()
        ? Tuning.cheapest(random.nextBoolean())
        : new Tuning(
            random.nextBoolean(), oneOf(Tuning.Scanner.values()), oneOf(Tuning.IndexUse.values()));
  }

  SearchOptions options() {
    SearchOptions options = SearchOptions.defaults().withThreads(1 + random.nextInt(3));
    options = random.nextInt(5) == 0 ? options.withMaxLinesPerDocument(random.nextInt(3)) : options;
    options = random.nextInt(3) == 0 ? options.withAround(random.nextInt(40)) : options;
    options = random.nextInt(5) == 0 ? options.withLimit(random.nextInt(8)) : options;
    options = random.nextInt(5) == 0 ? options.withBest(random.nextInt(6)) : options;
    return random.nextInt(8) == 0 ? options.withDocumentFilter(name -> !name.equals("b")) : options;
  }

  /** Returns documents in code point order, in which the last two differ from UTF-16 order. */
  Corpus corpus() {
    List<Corpus.Text> texts = new ArrayList<>();
    for (String document : List.of("a", "a b", "b", "\uFF21", "😀")) {
      if (random.nextInt(4) > 0) {
        texts.add(new Corpus.Text(document, 0, null, text()));
        continue;
      }
      for (int record = 1, last = 1 + random.nextInt(3); record <= last; record++) {
        texts.add(new Corpus.Text(document, record, "title", text()));
        texts.add(new Corpus.Text(document, record, "body", text()));
      }
    }
    return new Corpus(texts);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(patterns.getFirst().length() > 60 ? 5 : 12);
        parts > 0;
        parts--) {
      text.append(
          switch (random.nextInt(8)) {
            case 0, 1 -> nearCopy();
            case 2 -> query.precedingText() + nearCopy() + query.followingText();
            case 3 -> noise(random.nextInt(30));
            case 4 -> noise(1).repeat(random.nextInt(50));
            case 5 -> ".".repeat(random.nextInt(60));
            case 6 -> "..\n".repeat(random.nextInt(6));
            default -> random.nextBoolean() ? "\n" : " ";
          });
    }
    return bases ? replaceSome(text.toString(), 30, "acgtuUNRé山") : text.toString();
  }

  private String nearCopy() {
    int index = random.nextInt(query.patterns().size());
    String pattern = query.patterns().get(index);
    if (query.matchesInAnyOrder()) {
      pattern = oneOf(new Oracle(query).orders(pattern).toArray(new String[0]));
    }
    pattern = bases && random.nextBoolean() ? Oracle.reverseComplement(pattern) : pattern;
    pattern = codes && random.nextBoolean() ? pattern.replaceAll("[RMWDHVN]", "A") : pattern;
    List<Integer> copy = new ArrayList<>(pattern.codePoints().boxed().toList());
    for (int edits = random.nextInt(query.maxErrors(index) + 2);
        edits > 0 && copy.size() > 1;
        edits--) {
      int at = random.nextInt(copy.size() - 1);
      int c = random.nextInt(12) == 0 ? '\n' : alphabet[random.nextInt(alphabet.length)];
      switch (random.nextInt(4)) {
        case 0 -> copy.add(at, c);
        case 1 -> copy.remove(/* index */ at);
        case 2 -> copy.set(at + random.nextInt(2), c);
        default -> Collections.swap(copy, at, at + 1);
      }
    }
    return copy.stream().map(c -> Character.toString(c) + gap()).collect(Collectors.joining());
  }

  /** For a loose query, returns now and then what it drops, up to the longest gap and beyond. */
  private String gap() {
    if (!loose || random.nextInt(6) > 0) {
      return "";
    }
    String dropped = oneOf(DROPPED);
    return random.nextInt(12) > 0
        ? dropped
        : dropped.repeat(oneOf(new Integer[] {64, 128, 255, 256, 257}));
  }

  private String noise(int length) {
    return random
        .ints(length, 0, alphabet.length)
        .mapToObj(i -> Character.toString(alphabet[i]))
        .collect(Collectors.joining());
  }
}
