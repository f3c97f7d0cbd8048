package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.Nucleotides;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Rabin-Karp for nucleotides. At two bits a base the rolling hash is the last 32 bases themselves,
 * and its middle indexes a table of all the seeds that {@link NucleotideNeighbourhood} lists. For
 * Hamming distance, the bases on both sides then confirm a hit with an XOR and a bit count.
 * Thread-safe.
 *
 * <p>An ambiguous code is read as one of the bases that it stands for, and any other character as
 * C. That can only make a seed appear where there is none, and never hide one.
 */
final class NucleotideSeedScanner implements SeedScanner {
  /** The working space of a scan. It belongs to one thread. */
  static final class Buffers {
    private final long[] hashes = new long[BATCH + 1];
    private final int[] ends = new int[BATCH + 1];
    private final int[] firstEntries = new int[BATCH];
    private final int[] endEntries = new int[BATCH];

    /** The text with one byte for each character, and padding after it. */
    private byte[] characters = new byte[0];

    /** Where each character starts in the text. Used only if the text is not ASCII. */
    private final IntList offsets = new IntList();
  }

  private static final int BATCH = 512;
  private static final int BASES_IN_HASH = 32;
  private static final byte[] CODES = new byte[256];

  static {
    for (int c = 0; c < CODES.length; c++) {
      int bases = Nucleotides.basesOf(c);
      // Runs of N are long, and a run of C is the least likely to be a seed.
      CODES[c] = (byte) (bases == 0 || (bases & 2) != 0 ? 1 : Integer.numberOfTrailingZeros(bases));
    }
  }

  private final LiteralTargets targets;
  private final int length;

  /** The bases that the hash holds after the seed. */
  private final int lag;

  /** A bit for each seed that some target has. */
  private final long[] present;

  /** The entries of seed s are those from {@code buckets[s]} up to {@code buckets[s + 1]}. */
  private final int[] buckets;

  /** For each entry, the piece that has the seed. */
  private final int[] entries;

  private final IntList pieceTargets = new IntList();
  private final IntList pieceStarts = new IntList();

  /** Two longs for each piece: the hash of a perfect match, and a bit for each base that counts. */
  private long[] expected = new long[16];

  /** For each piece, the most bases that may differ from the expected ones. */
  private final int[] allowed;

  /** Makes a scanner, and adds the targets that it cannot help to {@code unseeded}. */
  NucleotideSeedScanner(LiteralTargets targets, int[] members, int length, IntList unseeded) {
    this.targets = targets;
    this.length = length;
    lag = (BASES_IN_HASH - length) / 2;
    present = new long[Math.max(1, (1 << (2 * length)) / Long.SIZE)];
    buckets = new int[(1 << (2 * length)) + 1];
    IntList seeds = new IntList();
    IntList seedsEnd = new IntList();
    NucleotideNeighbourhood neighbourhood = new NucleotideNeighbourhood(targets, length);
    double maxSeeds = 1.25 * NucleotideSeedPlanner.maxSeeds();
    IntConsumer addIfNew = seed -> addIfNew(seed, seeds);
    for (int target : members) {
      // The planner saw only a sample of the targets, so the limit is checked here too.
      if (!NucleotideSeedPlanner.isWorthSeeding(targets, neighbourhood, target)
          || seeds.size() > maxSeeds) {
        unseeded.add(target);
        continue;
      }
      for (int piece = 0; piece < neighbourhood.pieces(); piece++) {
        int first = seeds.size();
        neighbourhood.listSeeds(piece, addIfNew);
        for (int i = first; i < seeds.size(); i++) {
          present[seeds.get(i) >>> 6] = 0;
        }
        seedsEnd.add(seeds.size());
        addPiece(target, neighbourhood, piece);
      }
    }
    entries = sortBySeed(seeds, seedsEnd);
    allowed = new int[pieceTargets.size()];
    for (int piece = 0; piece < allowed.length; piece++) {
      allowed[piece] = targets.maxErrors(pieceTargets.get(piece));
    }
  }

  /** While the table is built, the bits of {@link #present} mark the seeds of the current piece. */
  private void addIfNew(int seed, IntList seeds) {
    if ((present[seed >>> 6] >>> seed & 1) == 0) {
      present[seed >>> 6] |= 1L << seed;
      seeds.add(seed);
    }
  }

  private void addPiece(int target, NucleotideNeighbourhood neighbourhood, int piece) {
    int at = 2 * pieceTargets.size();
    expected = at == expected.length ? Arrays.copyOf(expected, 2 * at) : expected;
    pieceTargets.add(target);
    pieceStarts.add(neighbourhood.pieceStart(piece));
    boolean keepsPlaces = targets.errorModel().keepsLength(targets.maxErrors(target));
    for (int age = 0; keepsPlaces && age < BASES_IN_HASH; age++) {
      int bases = neighbourhood.basesAt(neighbourhood.pieceStart(piece) + length - 1 + lag - age);
      if (Integer.bitCount(bases) == 1) {
        expected[at] |= (long) Integer.numberOfTrailingZeros(bases) << (2 * age);
        expected[at + 1] |= 1L << (2 * age);
      }
    }
  }

  /** Fills the buckets with a counting sort, and returns the piece of each entry. */
  private int[] sortBySeed(IntList seeds, IntList seedsEnd) {
    for (int i = 0; i < seeds.size(); i++) {
      buckets[seeds.get(i)]++;
      present[seeds.get(i) >>> 6] |= 1L << seeds.get(i);
    }
    for (int seed = 1; seed < buckets.length; seed++) {
      buckets[seed] += buckets[seed - 1];
    }
    int[] pieces = new int[seeds.size()];
    for (int piece = 0, i = 0; piece < seedsEnd.size(); piece++) {
      for (; i < seedsEnd.get(piece); i++) {
        pieces[--buckets[seeds.get(i)]] = piece;
      }
    }
    return pieces;
  }

  @Override
  public List<String> describe() {
    return List.of("rabin-karp on bases for " + entries.length + " seeds of " + length + " bases");
  }

  @Override
  public void scan(byte[] text, int from, int to, SeedVerifier verifier) {
    Buffers buffers = verifier.nucleotideBuffers();
    int count = copyCharacters(text, from, to, buffers);
    long hash = 0;
    for (int at = 0, end = count + lag + length; at < end; at += BATCH) {
      hash = scanBatch(buffers, at, Math.min(end, at + BATCH), hash, from, count, verifier);
    }
  }

  /** Copies the first byte of each character, and returns their number. */
  private static int copyCharacters(byte[] text, int from, int to, Buffers buffers) {
    if (buffers.characters.length < to - from + BASES_IN_HASH) {
      buffers.characters = new byte[to - from + BASES_IN_HASH];
    }
    buffers.offsets.truncate(0);
    if (Utf8.isAscii(text, from, to)) {
      System.arraycopy(text, from, buffers.characters, 0, to - from);
      return to - from;
    }
    for (int at = from; at < to; at = Utf8.next(text, at, to)) {
      buffers.characters[buffers.offsets.size()] = text[at];
      buffers.offsets.add(at);
    }
    buffers.offsets.add(to);
    return buffers.offsets.size() - 1;
  }

  /** Looks up the seeds that the hash passes while it takes in some characters, and returns it. */
  private long scanBatch(
      Buffers buffers,
      int first,
      int end,
      long before,
      int from,
      int count,
      SeedVerifier verifier) {
    int size = listPresentSeeds(buffers, first, end, before);
    int mask = buckets.length - 2;
    int hits = 0;
    // With no branch between the look-ups, their cache misses overlap.
    for (int i = 0; i < size; i++) {
      int seed = (int) (buffers.hashes[i] >>> (2 * lag)) & mask;
      buffers.firstEntries[i] = buckets[seed];
      buffers.endEntries[i] = buckets[seed + 1];
      hits += buckets[seed + 1] - buckets[seed];
    }
    if (hits > 0) {
      verifier.countNucleotideHits(hits, pieceTargets.get(entries[buffers.firstEntries[size / 2]]));
      confirm(buffers, size, from, count, verifier);
    }
    return buffers.hashes[size];
  }

  /**
   * Lists the hashes whose seed is present, with the last hash after them. Returns their number.
   */
  private int listPresentSeeds(Buffers buffers, int first, int end, long before) {
    byte[] characters = buffers.characters;
    long[] hashes = buffers.hashes;
    int[] ends = buffers.ends;
    int shift = 2 * lag;
    long hash = before;
    int size = 0;
    for (int at = first; at < end; at++) {
      hash = hash << 2 | CODES[characters[at] & 0xFF];
      long seed = hash >>> shift;
      hashes[size] = hash;
      ends[size] = at + 1;
      size += (int) (present[(int) (seed >>> 6) & (present.length - 1)] >>> seed) & 1;
    }
    hashes[size] = hash;
    return size;
  }

  private void confirm(Buffers buffers, int size, int from, int count, SeedVerifier verifier) {
    for (int i = 0; i < size; i++) {
      long hash = buffers.hashes[i];
      for (int entry = buffers.firstEntries[i]; entry < buffers.endEntries[i]; entry++) {
        int piece = entries[entry];
        long differing = hash ^ expected[2 * piece];
        if (Long.bitCount((differing | differing >>> 1) & expected[2 * piece + 1])
            <= allowed[piece]) {
          surround(buffers, piece, buffers.ends[i], from, count, verifier);
        }
      }
    }
  }

  /** Hands over the region that holds any match in which a piece became the seed before an end. */
  private void surround(
      Buffers buffers, int piece, int end, int from, int count, SeedVerifier verifier) {
    int target = pieceTargets.get(piece);
    int slack = targets.errorModel().maxShift(allowed[piece]);
    int start = end - lag - length - pieceStarts.get(piece);
    int first = Math.clamp(start - slack, 0, count);
    int last = Math.clamp(start + targets.characters(target) + slack, 0, count);
    IntList offsets = buffers.offsets;
    if (first < last) {
      verifier.addRegion(
          target,
          offsets.size() == 0 ? from + first : offsets.get(first),
          offsets.size() == 0 ? from + last : offsets.get(last));
    }
  }
}
