package dev.nearfind.text.unicode;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * A reusable buffer that holds a folded copy of some text. It maps offsets between the copy and the
 * original, since folding can change a character's length in bytes.
 */
public final class FoldedText {
  /**
   * Spare bytes at the end, because {@link AsciiCaseFolding#markRange} reads whole groups of 64 and
   * one byte more.
   */
  private static final int PADDING_BYTES = Long.SIZE + 1;

  private static final int MASK_WORDS_PER_BATCH = 32;

  private final FoldableCharacters foldable;
  private final Folding folding;
  private final AsciiCaseFolding asciiFolding;

  /**
   * Corresponding offsets in the two texts: their starts, and the end of each character whose
   * length changed.
   */
  private final IntList originalOffsets = new IntList();

  private final IntList foldedOffsets = new IntList();

  /** The text, with every character folded whose length does not change. */
  private byte[] inPlace = new byte[0];

  /** A bit for each byte of {@link #inPlace} that is not ASCII. */
  private long[] nonAscii = new long[0];

  /** A bit for each byte at which a foldable character may start. */
  private long[] candidates = new long[0];

  private final int[] candidateOffsets = new int[MASK_WORDS_PER_BATCH * Long.SIZE + 1];

  /**
   * The folded text, if some character changed its length. It covers {@link #inPlace} up to {@link
   * #copiedToResized}.
   */
  private final Utf8Buffer resized = new Utf8Buffer();

  private final byte[] character = new byte[Utf8.MAX_CHARACTER_BYTES];
  private int copiedToResized;
  private int from;
  private int length;

  /** Folds every character. */
  public FoldedText(Folding folding) {
    this(new FoldableCharacters(folding, null), /* vectors= */ false);
  }

  /** Folds ASCII and the foldable characters. Other characters may be left as they are. */
  public FoldedText(FoldableCharacters foldable, boolean vectors) {
    this.foldable = foldable;
    folding = foldable.folding();
    asciiFolding = AsciiCaseFolding.of(folding, vectors);
  }

  public void fold(byte[] text, int from, int to) {
    clear(from, to - from);
    for (int at = asciiFolding.copyFolded(text, from, to, inPlace, nonAscii); at < length; at++) {
      byte b = text[from + at];
      inPlace[at] = b < 0 ? b : (byte) folding.fold(b);
      nonAscii[at / Long.SIZE] |= b < 0 ? 1L << at : 0;
    }
    if (hasNonAscii()) {
      foldNonAscii();
    }
    if (copiedToResized > 0) {
      resized.append(inPlace, copiedToResized, length);
    }
  }

  private void clear(int from, int length) {
    this.from = from;
    this.length = length;
    if (inPlace.length < length + PADDING_BYTES) {
      inPlace = new byte[length + length / 4 + PADDING_BYTES];
      nonAscii = new long[inPlace.length / Long.SIZE + 1];
      candidates = new long[nonAscii.length];
    }
    Arrays.fill(nonAscii, 0, length / Long.SIZE + 1, 0);
    resized.clear();
    copiedToResized = 0;
    originalOffsets.truncate(0);
    foldedOffsets.truncate(0);
    originalOffsets.add(from);
    foldedOffsets.add(0);
  }

  private int maskWords() {
    return Math.ceilDiv(length, Long.SIZE);
  }

  private boolean hasNonAscii() {
    long any = 0;
    for (int word = 0; word < maskWords(); word++) {
      any |= nonAscii[word];
    }
    return any != 0;
  }

  private void foldNonAscii() {
    List<FoldableCharacters.Range> ranges = foldable.ranges();
    Arrays.fill(candidates, 0, maskWords(), ranges == null ? -1L : 0);
    for (int i = 0; ranges != null && i < ranges.size(); i++) {
      asciiFolding.markRange(inPlace, nonAscii, maskWords(), ranges.get(i), candidates);
    }
    for (int first = 0; first < maskWords(); first += MASK_WORDS_PER_BATCH) {
      int count = listCandidates(first, Math.min(maskWords(), first + MASK_WORDS_PER_BATCH));
      for (int i = 0; i < count; i++) {
        if (!tryFoldTwoBytes(candidateOffsets[i])
            && !Utf8.continues(inPlace[candidateOffsets[i]])) {
          foldCharacter(candidateOffsets[i]);
        }
      }
    }
  }

  /**
   * Lists in {@link #candidateOffsets} the candidates in a range of mask words, and returns their
   * number.
   */
  private int listCandidates(int first, int end) {
    int count = 0;
    for (int word = first; word < end; word++) {
      long bits = nonAscii[word] & candidates[word];
      // Always writes three offsets and counts only the real ones, because a branch on each bit
      // would be mispredicted.
      do {
        for (int i = 0; i < 3; i++, bits &= bits - 1) {
          candidateOffsets[count] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
          count += (int) ((bits | -bits) >>> 63);
        }
      } while (bits != 0);
    }
    return count;
  }

  /**
   * A fast path for a two-byte character that folds to two bytes, as nearly all non-ASCII capitals
   * do. Returns whether it applied.
   */
  private boolean tryFoldTwoBytes(int at) {
    if ((inPlace[at] & 0xE0) != 0xC0 || at + 1 == length || !Utf8.continues(inPlace[at + 1])) {
      return false;
    }
    int folded = folding.fold((inPlace[at] & 0x1F) << 6 | (inPlace[at + 1] & 0x3F));
    if (Utf8.length(folded) != 2) {
      return false;
    }
    inPlace[at] = (byte) (0xC0 | folded >> 6);
    inPlace[at + 1] = (byte) (0x80 | (folded & 0x3F));
    return true;
  }

  private void foldCharacter(int at) {
    int next = Utf8.next(inPlace, at, length);
    int c = Utf8.character(inPlace, at, next);
    int folded = folding.fold(c);
    if (folded == c) {
      return;
    }
    if (Utf8.length(folded) == next - at) {
      Utf8.put(folded, inPlace, at);
      return;
    }
    resized.append(inPlace, copiedToResized, at);
    resized.append(character, 0, Utf8.put(folded, character, 0));
    copiedToResized = next;
    originalOffsets.add(from + next);
    foldedOffsets.add(resized.length());
  }

  /** Returns the array that holds the folded text, from index 0. */
  public byte[] bytes() {
    return copiedToResized > 0 ? resized.bytes() : inPlace;
  }

  public int length() {
    return copiedToResized > 0 ? resized.length() : length;
  }

  public int toFolded(int original) {
    return translate(original, originalOffsets, foldedOffsets);
  }

  public int toOriginal(int folded) {
    return translate(folded, foldedOffsets, originalOffsets);
  }

  private static int translate(int offset, IntList from, IntList to) {
    int low = 0;
    int high = from.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (from.get(middle) <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return to.get(low) + offset - from.get(low);
  }
}
