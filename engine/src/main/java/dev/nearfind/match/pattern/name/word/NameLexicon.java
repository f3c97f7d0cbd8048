package dev.nearfind.match.pattern.name.word;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.pattern.Lexicon;
import dev.nearfind.text.Swar;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.HashBuckets;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The words of all the names in a list, each with an id. Given a word of a text, it finds all that
 * the word fits, with a few look-ups in a hash table. Thread-safe once it is {@linkplain #finish
 * finished}.
 *
 * <p>It has three kinds of entry: <em>words</em>; <em>joins</em>, which are two or three words of a
 * name run together; and the 256 <em>initials</em>.
 *
 * <p>Errors are found with a table of deletions. If two words are within k edits, then deleting at
 * most k letters from the start of each makes those starts equal: {@code smith} and {@code snith}
 * share {@code sith}.
 */
public final class NameLexicon implements Lexicon {
  /** What a join costs. */
  public static final int JOIN = 4;

  /** What a match costs if all that it has of the given name is an initial. */
  public static final int INITIAL = 24;

  private static final long[] NO_FITS = {};

  /** A shorter join is too often a common word. */
  private static final int MIN_JOINED_LETTERS = 5;

  private static final int MAX_REMEMBERED_BYTES = 6;
  private static final int MAX_SPELLINGS = 1 << 12;

  /** Deletions are made in so many first letters. */
  private static final int START_LETTERS = 7;

  // The lowest two bits of an id say what kind of entry it is.
  private static final int WORD_ID = 0;
  private static final int JOIN_ID = 1;
  private static final int EXACT_JOIN_ID = 2;
  private static final int INITIAL_ID = 3;

  // The highest byte of a key in the table says what it stands for; deletions have 0 there.
  private static final long SAME_CONSONANTS = 1L << 56;
  private static final long WHOLE_KEY = 2L << 56;
  private static final long START_OF_KEY = 3L << 56;
  private static final long STEM = 4L << 56;
  private static final long GROUP = 5L << 56;

  /**
   * The loose forms of the words, the keys of the joins, and the Latin letters of the exact joins.
   */
  private final ByteStringSet words = new ByteStringSet();

  private final ByteStringSet joins = new ByteStringSet();
  private final ByteStringSet exactJoins = new ByteStringSet();
  private @Nullable HashBuckets table;
  private WordSummaries summaries = new WordSummaries(0);

  /** A bit filter of the words, by their first eight bytes and their length. */
  private long[] wordFilter = {0};

  /** Adds a word in its loose form, and returns its id. */
  public int addWord(byte[] loose) {
    return words.add(loose, 0, loose.length) << 2 | WORD_ID;
  }

  /** Adds a join that may be respelt, and returns its id. */
  public int addJoin(Spelling join) {
    return joins.add(join.key, 0, join.keyLength) << 2 | JOIN_ID;
  }

  /** Adds a join that must have just these letters, and returns its id. */
  public int addExactJoin(Spelling join) {
    return exactJoins.add(join.latin, 0, join.latinLength) << 2 | EXACT_JOIN_ID;
  }

  /** Returns the id of an {@linkplain Spelling#initial initial}. */
  public static int idOfInitial(int initial) {
    return initial << 2 | INITIAL_ID;
  }

  public static boolean isInitial(int id) {
    return (id & 3) == INITIAL_ID;
  }

  /** Returns the id of the word that has a loose form, or -1. */
  public int idOfWord(byte[] loose, int from, int to) {
    int index = words.indexOf(loose, from, to);
    return index < 0 ? -1 : index << 2 | WORD_ID;
  }

  /** Returns false for nearly all that {@link #idOfWord} would not find, and does so quickly. */
  public boolean mayHaveWord(byte[] loose, int from, int to) {
    int bit = filterBit(loose, from, to);
    return (wordFilter[bit >>> 6 & (wordFilter.length - 1)] >>> bit & 1) != 0;
  }

  private static int filterBit(byte[] loose, int from, int to) {
    long start = Swar.get(loose, from) & Swar.firstBytes(to - from);
    return (int) (((start + to - from) * Swar.MIXER) >>> 38);
  }

  /** Returns the loose form of a word. */
  public byte[] looseForm(int word) {
    return words.strings().copy(word >> 2);
  }

  /** Builds the table. No entry may be added afterwards. */
  public void finish() {
    PackedByteStrings strings = words.strings();
    wordFilter = new long[Integer.highestOneBit(Math.min(1 << 20, 2 * strings.size() + 1))];
    summaries = new WordSummaries(strings.size());
    Spelling word = new Spelling();
    for (int index = 0; index < strings.size(); index++) {
      summaries.set(index, word.set(strings.bytes(), strings.start(index), strings.end(index)));
      int bit = filterBit(strings.bytes(), strings.start(index), strings.end(index));
      wordFilter[bit >>> 6 & (wordFilter.length - 1)] |= 1L << bit;
    }
    table =
        new HashBuckets(
            sink -> {
              for (int index = 0; index < strings.size(); index++) {
                word.set(strings.bytes(), strings.start(index), strings.end(index));
                giveKeys(word, index, sink);
              }
            });
  }

  /** Gives the keys under which {@link Matcher#findCandidates} is to find a word. */
  private static void giveKeys(Spelling word, int index, HashBuckets.Sink sink) {
    giveDeletions(word, /* small= */ false, index, sink);
    sink.accept(word.consonants() ^ SAME_CONSONANTS, index);
    sink.accept(word.hashOfKey(word.keyLength) ^ WHOLE_KEY, index);
    sink.accept(word.hashOfKey(WordComparison.stemLength(word)) ^ STEM, index);
    for (int letters = WordComparison.MIN_LETTERS; letters <= word.keyLength - 2; letters++) {
      sink.accept(word.hashOfKey(letters) ^ START_OF_KEY, index);
    }
    for (int group : word.groups()) {
      sink.accept(group ^ GROUP, index);
    }
  }

  private static void giveDeletions(
      Spelling word, boolean small, int index, HashBuckets.Sink sink) {
    long key = startOf(word.key, word.keyLength);
    int errors = WordComparison.errorsAllowed(word, small);
    giveDeletions(key, Math.min(word.keyLength, START_LETTERS), 0, errors, index, sink);
    long plain = startOf(word.plain, word.plainLength);
    if (plain != key) {
      int plainErrors = word.plainLength >= WordComparison.lettersForOneError(small) ? 1 : 0;
      giveDeletions(plain, Math.min(word.plainLength, START_LETTERS), 0, plainErrors, index, sink);
    }
  }

  private static long startOf(byte[] letters, int length) {
    return length == 0
        ? 0
        : Swar.get(letters, 0) & Swar.firstBytes(Math.min(length, START_LETTERS));
  }

  /** Gives some letters, and all that is left of them by up to so many deletions from one on. */
  private static void giveDeletions(
      long letters, int length, int from, int deletions, int index, HashBuckets.Sink sink) {
    sink.accept(letters, index);
    for (int at = from; at < length && deletions > 0; at++) {
      long before = (1L << (at * Byte.SIZE)) - 1;
      long left = (letters & before) | (letters >>> Byte.SIZE & ~before);
      if (deletions == 1) {
        sink.accept(left, index);
      } else {
        giveDeletions(left, length - 1, at, deletions - 1, index, sink);
      }
    }
  }

  @Override
  public Matcher newMatcher() {
    return new Matcher(requireNonNull(table));
  }

  /** Finds the entries that words fit. It belongs to one thread. */
  public final class Matcher implements Lexicon.Matcher, HashBuckets.Sink {
    private final HashBuckets table;
    private final Spelling text = new Spelling();

    /** The spellings of the list's words that were compared last, and their indexes. */
    private final @Nullable Spelling[] spellings =
        new Spelling[Math.min(MAX_SPELLINGS, words.strings().size())];

    private final int[] spelt = new int[spellings.length];

    private final WordComparison comparison = new WordComparison();
    private final WordSummaries summary = new WordSummaries(1);
    private final IntList candidates = new IntList();
    private final FitCache remembered = new FitCache(this);
    private final byte[] padded = new byte[Long.BYTES];
    private long[] fits = new long[16];
    private int size;

    private Matcher(HashBuckets table) {
      this.table = table;
    }

    /** Returns the {@linkplain Fit fits} of a word in its loose form, in order. */
    public long[] fitsOf(byte[] loose, int from, int to, boolean small) {
      if (Tokens.isTooLong(loose, from, to)) {
        return NO_FITS;
      }
      size = 0;
      text.set(loose, from, to);
      int base = small ? WordComparison.SMALL : 0;
      if (text.plainLength == 1 && !small) {
        add(idOfInitial(text.initial()), Fit.of(INITIAL, 0, true));
      }
      if (text.plainLength >= MIN_JOINED_LETTERS) {
        addJoin(joins.indexOf(text.key, 0, text.keyLength), JOIN_ID, base);
        addJoin(exactJoins.indexOf(text.latin, 0, text.latinLength), EXACT_JOIN_ID, base);
      }
      findCandidates(small);
      compareCandidates(small);
      Arrays.sort(fits, 0, size);
      return size == 0 ? NO_FITS : Arrays.copyOf(fits, size);
    }

    private void addJoin(int index, int kind, int base) {
      if (index >= 0) {
        add(index << 2 | kind, Fit.of(base + JOIN, 0, false));
      }
    }

    private void findCandidates(boolean small) {
      candidates.truncate(0);
      giveDeletions(text, small, 0, this);
      if (small) {
        return;
      }
      if (text.consonants() != 0) {
        table.addValues(text.consonants() ^ SAME_CONSONANTS, candidates);
      }
      table.addValues(text.hashOfKey(text.keyLength) ^ START_OF_KEY, candidates);
      for (int letters = WordComparison.MIN_LETTERS; letters < text.keyLength; letters++) {
        long start = text.hashOfKey(letters);
        table.addValues(start ^ WHOLE_KEY, candidates);
        if (text.keyLength - letters <= WordComparison.MAX_ENDING) {
          table.addValues(start ^ STEM, candidates);
        }
      }
      for (int group : text.groups()) {
        table.addValues(group ^ GROUP, candidates);
      }
    }

    @Override
    public void accept(long deletion, int unused) {
      table.addValues(deletion, candidates);
    }

    private void compareCandidates(boolean small) {
      if (candidates.size() == 0) {
        return;
      }
      summary.set(0, text);
      int errors = WordComparison.errorsAllowed(text, small);
      int kept = 0;
      for (int i = 0; i < candidates.size(); i++) {
        candidates.set(kept, candidates.get(i));
        kept += summaries.mayFit(candidates.get(i), summary, errors, small) ? 1 : 0;
      }
      candidates.truncate(kept);
      candidates.sortDistinct();
      for (int i = 0; i < candidates.size(); i++) {
        int index = candidates.get(i);
        Spelling name = spell(index);
        add(index << 2 | WORD_ID, comparison.compare(name, text, small));
        add(index << 2 | WORD_ID, WordComparison.compareAsShortForm(name, text, small));
      }
    }

    private Spelling spell(int index) {
      int slot = index % spellings.length;
      Spelling known = spellings[slot];
      if (known == null || spelt[slot] != index) {
        PackedByteStrings strings = words.strings();
        known =
            (known == null ? new Spelling() : known)
                .set(strings.bytes(), strings.start(index), strings.end(index));
        spellings[slot] = known;
        spelt[slot] = index;
      }
      return known;
    }

    private void add(int id, long fit) {
      if (fit != Fit.NONE) {
        fits = size < fits.length ? fits : Arrays.copyOf(fits, 2 * size);
        fits[size++] = Fit.forWord(id, fit);
      }
    }

    @Override
    public void addFits(byte[] loose, int from, int to, boolean small, IntList wordsAndCosts) {
      // Short words fit the most, and each segment of an index has much the same ones.
      long[] found;
      if (to - from <= MAX_REMEMBERED_BYTES) {
        System.arraycopy(loose, from, padded, 0, to - from);
        found = remembered.fitsOf(padded, 0, to - from, small);
      } else {
        found = fitsOf(loose, from, to, small);
      }
      for (long fit : found) {
        wordsAndCosts.add(Fit.word(fit));
        wordsAndCosts.add(Fit.cost(fit));
      }
    }
  }
}
