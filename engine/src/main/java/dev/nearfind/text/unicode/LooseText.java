package dev.nearfind.text.unicode;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;

/**
 * A reusable buffer that holds the loose form of some text, and maps offsets between the two.
 *
 * <p>A gap that no match may cross becomes a line break, which the loose form has nowhere else. So
 * the matchers need to know nothing of gaps: they keep each match within a line.
 *
 * <p>The text is reduced in chunks. Offsets are noted only where a chunk starts, and any other is
 * found by going through its chunk again.
 */
public final class LooseText {
  /** A gap that is too long covers at least one whole chunk, so only an empty one needs a check. */
  private static final int CHUNK_BYTES = LooseCharacters.LONGEST_GAP / 2;

  /** A character of three bytes can become the longest loose form, and a reducer writes ahead. */
  private static final int ROOM_FOR_CHUNK = CHUNK_BYTES * LooseCharacters.MAX_BYTES / 3 + 64;

  private final LooseReducer reducer;
  private final IntList originalOffsets = new IntList();
  private final IntList reducedOffsets = new IntList();
  private byte[] bytes = new byte[0];
  private int length;

  private byte[] text = new byte[0];
  private int from;
  private int to;

  /** The character that was last looked up: where it starts, and where its loose form does. */
  private int foundOriginal;

  private int foundReduced;

  public LooseText() {
    this(/* vectors= */ false);
  }

  public LooseText(boolean vectors) {
    reducer = LooseReducer.of(vectors);
  }

  /** Reduces a range of UTF-8, which must stay as it is while offsets are mapped. */
  public void reduce(byte[] text, int from, int to) {
    this.text = text;
    this.from = from;
    this.to = to;
    length = 0;
    foundOriginal = from;
    foundReduced = 0;
    originalOffsets.truncate(0);
    reducedOffsets.truncate(0);
    for (int at = from; at < to; ) {
      if (bytes.length - length < ROOM_FOR_CHUNK) {
        bytes = Arrays.copyOf(bytes, Math.max(to - from, length + length / 2) + ROOM_FOR_CHUNK);
      }
      originalOffsets.add(at);
      reducedOffsets.add(length);
      int end = to - at <= CHUNK_BYTES ? to : Utf8.floor(text, at + CHUNK_BYTES, at + 1);
      int before = length;
      length = reducer.reduce(text, at, end, bytes, length);
      at = length > before ? end : skipGap(at);
    }
    originalOffsets.add(to);
    reducedOffsets.add(length);
  }

  /** Returns the end of the gap around an offset, and writes a line break if the gap is long. */
  private int skipGap(int inside) {
    int start = inside;
    while (start > from
        && LooseCharacters.isDropped(text, Utf8.previous(text, start, from), start)) {
      start = Utf8.previous(text, start, from);
    }
    int end = Utf8.next(text, inside, to);
    while (end < to && LooseCharacters.isDropped(text, end, Utf8.next(text, end, to))) {
      end = Utf8.next(text, end, to);
    }
    if (Utf8.countCharacters(text, start, end) > LooseCharacters.LONGEST_GAP) {
      bytes[length++] = '\n';
    }
    return end;
  }

  /** Returns the array that holds the loose form, from index 0. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Returns how many bytes of the loose form come from the text before an offset. */
  public int toReduced(int original) {
    int chunk = lastAtOrBefore(originalOffsets, original);
    int reduced = reducedOffsets.get(chunk);
    for (int at = originalOffsets.get(chunk), next; at < original; at = next) {
      next = Utf8.next(text, at, to);
      reduced += LooseCharacters.length(Utf8.character(text, at, next));
    }
    return reduced;
  }

  /** Returns where the character starts that gave a byte of the loose form. */
  public int startOfCharacter(int reduced) {
    int chunk = lastAtOrBefore(reducedOffsets, reduced);
    if (foundOriginal < originalOffsets.get(chunk) || foundReduced > reduced) {
      foundOriginal = originalOffsets.get(chunk);
      foundReduced = reducedOffsets.get(chunk);
    }
    int at = foundOriginal;
    int start = foundReduced;
    while (true) {
      int next = Utf8.next(text, at, to);
      int end = start + LooseCharacters.length(Utf8.character(text, at, next));
      if (end > reduced) {
        foundOriginal = at;
        foundReduced = start;
        return at;
      }
      at = next;
      start = end;
    }
  }

  /** Returns where the character ends that gave a byte of the loose form, with the marks on it. */
  public int endOfCharacter(int reduced) {
    int end = Utf8.next(text, startOfCharacter(reduced), to);
    for (int marks = 0; marks < LooseCharacters.LONGEST_GAP && end < to && text[end] < 0; marks++) {
      int next = Utf8.next(text, end, to);
      if (!LooseCharacters.isDroppedMark(Utf8.character(text, end, next))) {
        break;
      }
      end = next;
    }
    return end;
  }

  /** Returns whether a word of the original text may start at an offset of the loose form. */
  public boolean startsWord(int reduced) {
    if (reduced == length || bytes[reduced] == '\n') {
      return false;
    }
    int start = startOfCharacter(reduced);
    return foundReduced == reduced
        && (start == from || isEdge(start, Utf8.previous(text, start, from)));
  }

  /** Returns whether a word of the original text may end at an offset of the loose form. */
  public boolean endsWord(int reduced) {
    if (reduced == 0 || bytes[reduced - 1] == '\n') {
      return false;
    }
    int end = endOfCharacter(reduced - 1);
    return foundReduced + LooseCharacters.length(characterAt(foundOriginal)) == reduced
        && (end == to || isEdge(foundOriginal, end));
  }

  /** Returns whether a word may hold the character at one offset but not its neighbour. */
  private boolean isEdge(int inside, int outside) {
    return !Folding.isWordCharacter(characterAt(outside))
        || LooseCharacters.isUnspaced(characterAt(inside))
        || LooseCharacters.isUnspaced(characterAt(outside));
  }

  private int characterAt(int at) {
    return Utf8.character(text, at, Utf8.next(text, at, to));
  }

  private static int lastAtOrBefore(IntList offsets, int offset) {
    int low = 0;
    int high = offsets.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (offsets.get(middle) <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
