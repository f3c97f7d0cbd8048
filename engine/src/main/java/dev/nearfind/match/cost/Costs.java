package dev.nearfind.match.cost;

/**
 * Every constant by which a planner chooses, with what was measured. Times are nanoseconds on one
 * core of a server. Plans follow these estimates and never a clock, so the same search makes the
 * same plan.
 */
public final class Costs {
  private Costs() {}

  /**
   * Finding seeds and checking them. The times are from profiles of lists of names, words and
   * guides.
   */
  public static final class Seeds {
    /** A hit that is filtered in a batch with many others. */
    public static final int BATCHED_HIT = 8;

    /** A hit that is checked by itself, with branches that cannot be predicted. */
    public static final int SINGLE_HIT = 30;

    /** Loading a pattern into Myers's algorithm, and sorting a region among the others. */
    public static final int REGION = 60;

    /** Myers's algorithm, for each character of text. */
    public static final int CHECKED_BYTE = 3;

    /** The one pass that serves pieces of two to four bytes, for each byte of text. */
    public static final double SHORT_PIECE_PASS = 0.5;

    /** A stride multiplies a table's entries, and beyond this many it falls out of the cache. */
    public static final int MAX_STRIDED_ENTRIES = 1 << 18;

    private Seeds() {}

    /** Returns what one needle costs for each byte of text, behind a prefilter. */
    public static double prefilterPass(boolean vectors) {
      return vectors ? 0.04 : 0.15;
    }

    /** Returns up to how many needles a prefiltered pass for each beats one pass of Rabin-Karp. */
    public static int maxPrefiltered(boolean vectors) {
      return vectors ? 6 : 2;
    }

    /** Returns what Rabin-Karp costs for each byte of text. More needles miss the cache more. */
    public static double tablePass(long needles) {
      return 0.3 + 0.07 * Math.pow((double) needles, 0.28);
    }

    /**
     * Returns what a table of fingerprints costs for each place that it filters.
     *
     * @param byteFilter whether the entries are few enough for a filter of one byte each
     * @param twoWords whether a fingerprint is longer than eight bytes
     */
    public static double fingerprintPlace(long entries, boolean byteFilter, boolean twoWords) {
      return byteFilter && !twoWords ? 0.45 : (entries <= 1 << 16 ? 0.9 : 2) + (twoWords ? 0.3 : 0);
    }

    /** Returns what counting errors at every place costs for each byte. A wider band costs more. */
    public static double wholeCheck(int k) {
      return CHECKED_BYTE * (1 + k / 32.0);
    }
  }

  /** Seeds of nucleotides. The times are from profiles of lists of guides. */
  public static final class Nucleotides {
    /** The pass, for each base of text. */
    public static final double PASS = 0.8;

    /** Listing one seed. */
    public static final double SEED = 30;

    /** Making one bucket of the table. */
    public static final double BUCKET = 2;

    /** A hit that is confirmed by comparing two words, as one with no gaps is. */
    public static final int GAPLESS_HIT = 6;

    /** With insertions and deletions, each error gives about this many times more seeds. */
    public static final double GAP_VARIANTS = 2.8;

    private Nucleotides() {}
  }

  /** Regular expressions. The times are estimates from the instructions in each loop. */
  public static final class Expressions {
    /** A DFA that reads four lines at once, for each byte. */
    public static final double DFA_BYTE = 0.8;

    /** A DFA that reads one range, for each byte. */
    public static final int CHECKED_BYTE = 2;

    /** Starting and ending one run of a DFA. */
    public static final int RUN = 30;

    /** Checking the text around one hit. */
    public static final double HIT = 100;

    private Expressions() {}
  }

  /** Using an index. The times are rough figures for Lucene on a mapped index. */
  public static final class Index {
    /** What a block costs in a scan of the stored text, apart from being searched. */
    public static final double COPY = 600;

    /** What a lone candidate costs on top of that. */
    public static final double FETCH = 2000;

    /** Seeking one exact string in a candidate, for each of its bytes. */
    public static final double CANDIDATE_BYTE = 0.2;

    /** Starting a target's own matcher on one of its blocks. */
    public static final double PAIR = 200;

    /** Looking up a term. */
    public static final double SEEK = 1000;

    /** Decoding one posting. */
    public static final double POSTING = 1.5;

    /** Reading 64 blocks of a dense posting list, which Lucene stores as bits. */
    public static final double DENSE_WORD = 12;

    /** One step over a bit set, for each of its words. */
    public static final double BIT_SET_WORD = 0.7;

    /** The least that a target costs to filter in a segment: the look-ups of a few grams. */
    public static final double MIN_PER_TARGET_AND_SEGMENT = 2 * SEEK;

    /**
     * Filtering that costs less than this, or than a tenth of a scan, is done with no comparison.
     */
    public static final double NEGLIGIBLE = 5e6;

    /**
     * What an exact target costs for each block beyond the trial's estimate, which is too low where
     * many targets are common words. On the index of Linux, a scan is faster from about 14,000
     * English words.
     */
    public static final double EXACT_TARGET_AND_BLOCK = 0.1;

    /**
     * The index has to promise this many times less than a scan. It runs far more code, which a new
     * JVM must first compile: where the two were equal when warm, a whole command took twice as
     * long by the index.
     */
    public static final double HANDICAP = 1.5;

    /** The estimates are rough, so one target leaves a scan only for a gain of this many times. */
    public static final double CLEAR_GAIN = 4;

    private Index() {}
  }

  /**
   * Whether a command is long enough to repay a restart with the optimising compiler. Work is
   * counted in bytes of an exact scan for one pattern.
   */
  public static final class Restart {
    /**
     * The optimising compiler takes about 2.5 s of a core, and saves about half a nanosecond for
     * each byte that one exact pattern is sought in. A scan of the 1.3 GB of Linux took 2.1 s
     * without it and 3.4 s with it.
     */
    public static final double LONG_WORK = 5e9;

    /** Opening a file and guessing its encoding costs about as much as scanning this much. */
    public static final long WORK_PER_FILE = 8_000;

    /** A list is as many patterns as it has this many bytes. */
    public static final double BYTES_PER_PATTERN = 16;

    /** The patterns that a pipe is assumed to hold. */
    public static final double PATTERNS_IN_A_PIPE = 1_000;

    /** The bytes that a pipe to scan is assumed to hold, which is short for one pattern only. */
    public static final double BYTES_IN_A_PIPE = 50e6;

    /** Compiling one pattern of a list. */
    public static final double WORK_PER_PATTERN = 2_000;

    /** Errors multiply the work for each byte by this. */
    public static final double ERRORS_FACTOR = 2;

    /** The work for each byte with names, which depends little on how many there are. */
    public static final double NAMES_FACTOR = 25;

    /** The work for each byte grows by that of one pattern with each so many more. */
    public static final double EXACT_PATTERNS_PER_STEP = 2_000;

    public static final double INEXACT_PATTERNS_PER_STEP = 30;

    /**
     * A search through an index counts as a whole scan from this many patterns, and as a share of
     * one below that. The value is chosen so that, on the index of Linux, the work becomes long at
     * about 50,000 exact patterns.
     */
    public static final double EXACT_PATTERNS_TO_READ_ALL = 400_000;

    public static final double INEXACT_PATTERNS_TO_READ_ALL = 1_500;

    /** Below this many patterns, a search through an index is short whatever the index's size. */
    public static final double FEW_PATTERNS = 10;

    /** Building an index, for each byte of the corpus. The quick compiler is very slow at that. */
    public static final double INDEXING_FACTOR = 60;

    private Restart() {}
  }

  /** The work of seeking names. */
  public static final class Names {
    /** Splitting a byte of text into words and looking those up. */
    public static final double BYTE = 2.5;

    /** Looking at a name whose start or key words are in the text. */
    public static final long CANDIDATE = 50;

    /** Pairing the words of a name with those of the text, from one token on. */
    public static final long PAIRING = 300;

    /** Asking one segment of an index for the words and the grams of a name. */
    public static final double FILTER = 15_000;

    private Names() {}
  }
}
