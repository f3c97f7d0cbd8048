package dev.nearfind.unicode;

import dev.nearfind.collect.IntList;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A reusable folded copy of a range of text, with the way back to the original: a folded character
 * may take more or fewer bytes.
 */
public final class FoldedText {
  /** Room for the bytes that are looked at with the last one. */
  private static final int PADDING = Long.SIZE + 1;

  private static final int WORDS_A_LIST = 32;

  private final FoldableCharacters variants;
  private final Folding folding;
  private final AsciiCaseFolding bulk;

  /** Pairs of offsets that correspond: the start, and the end of each character that resized. */
  private final IntList originalOffsets = new IntList();

  private final IntList foldedOffsets = new IntList();

  /** The text with each character folded in its place, if it fits there. */
  private byte[] inPlace = new byte[0];

  /** A bit for each byte of it that is not ASCII. */
  private long[] marks = new long[0];

  /** Those of them at which a variant may start. */
  private long[] kept = new long[0];

  private final int[] places = new int[WORDS_A_LIST * Long.SIZE + 1];

  /**
   * Once a character has not fitted, the text is put together here, and has been up to {@code
   * moved}.
   */
  private final Utf8Buffer resized = new Utf8Buffer();

  private final byte[] character = new byte[Utf8.MAX_CHARACTER_BYTES];
  private int moved;
  private int from;
  private int length;

  /** Folds every character. */
  public FoldedText(Folding folding) {
    this(new FoldableCharacters(folding, null), /* vectors= */ false);
  }

  /** Folds ASCII and the variants, and may leave other characters as they are. */
  public FoldedText(FoldableCharacters variants, boolean vectors) {
    this.variants = variants;
    folding = variants.folding();
    bulk = AsciiCaseFolding.of(folding, vectors);
  }

  public void fold(byte[] text, int from, int to) {
    clear(from, to - from);
    for (int at = bulk.copy(text, from, to, inPlace, marks); at < length; at++) {
      byte b = text[from + at];
      inPlace[at] = b < 0 ? b : (byte) folding.fold(b);
      marks[at / Long.SIZE] |= b < 0 ? 1L << at : 0;
    }
    if (marked()) {
      foldVariants();
    }
    if (moved > 0) {
      resized.append(inPlace, moved, length);
    }
  }

  private void clear(int from, int length) {
    this.from = from;
    this.length = length;
    if (inPlace.length < length + PADDING) {
      inPlace = new byte[length + length / 4 + PADDING];
      marks = new long[inPlace.length / Long.SIZE + 1];
      kept = new long[marks.length];
    }
    Arrays.fill(marks, 0, length / Long.SIZE + 1, 0);
    resized.clear();
    moved = 0;
    originalOffsets.truncate(0);
    foldedOffsets.truncate(0);
    originalOffsets.add(from);
    foldedOffsets.add(0);
  }

  private int words() {
    return Math.ceilDiv(length, Long.SIZE);
  }

  private boolean marked() {
    long any = 0;
    for (int word = 0; word < words(); word++) {
      any |= marks[word];
    }
    return any != 0;
  }

  private void foldVariants() {
    Optional<List<FoldableCharacters.Range>> ranges = variants.ranges();
    Arrays.fill(kept, 0, words(), ranges.isEmpty() ? -1L : 0);
    for (FoldableCharacters.Range range : ranges.orElse(List.of())) {
      bulk.keep(inPlace, marks, words(), range, kept);
    }
    for (int first = 0; first < words(); first += WORDS_A_LIST) {
      int count = listVariants(first, Math.min(words(), first + WORDS_A_LIST));
      for (int i = 0; i < count; i++) {
        if (!foldsInTwoBytes(places[i]) && !Utf8.continues(inPlace[places[i]])) {
          foldCharacter(places[i]);
        }
      }
    }
  }

  /** Turns the bits of some words into {@link #places}, and returns their number. */
  private int listVariants(int first, int end) {
    int count = 0;
    for (int word = first; word < end; word++) {
      long bits = marks[word] & kept[word];
      // Three at a time, whether there are so many or not, since their number cannot be predicted.
      do {
        for (int i = 0; i < 3; i++, bits &= bits - 1) {
          places[count] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
          count += (int) ((bits | -bits) >>> 63);
        }
      } while (bits != 0);
    }
    return count;
  }

  /** Does what {@link #foldCharacter} would for nearly all capitals beyond ASCII, with no loop. */
  private boolean foldsInTwoBytes(int at) {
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
    resized.append(inPlace, moved, at);
    resized.append(character, 0, Utf8.put(folded, character, 0));
    moved = next;
    originalOffsets.add(from + next);
    foldedOffsets.add(resized.length());
  }

  /** Returns the array that holds the folded text, from index 0. */
  public byte[] bytes() {
    return moved > 0 ? resized.bytes() : inPlace;
  }

  public int length() {
    return moved > 0 ? resized.length() : length;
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
