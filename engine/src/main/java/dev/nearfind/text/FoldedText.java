package dev.nearfind.text;

/**
 * A reusable folded copy of a range of text, with the way back to the original: a folded character
 * may take more or fewer bytes.
 */
public final class FoldedText {
  private final Folding folding;

  /** Pairs of offsets that correspond: the start, and the end of each character that resized. */
  private final IntList originalMarks = new IntList();

  private final IntList foldedMarks = new IntList();
  private byte[] bytes = new byte[0];
  private int length;

  public FoldedText(Folding folding) {
    this.folding = folding;
  }

  public void fold(byte[] text, int from, int to) {
    // At worst a character of two bytes folds to one of three.
    int room = (to - from) + (to - from) / 2 + Long.BYTES;
    if (bytes.length < room) {
      bytes = new byte[room + room / 4];
    }
    originalMarks.truncate(0);
    foldedMarks.truncate(0);
    mark(from, 0);
    length = 0;
    for (int at = from; at < to; ) {
      at = foldOthers(text, foldAsciiWords(text, at, to), to);
    }
  }

  private int foldAsciiWords(byte[] text, int from, int to) {
    byte[] out = bytes;
    int shift = length - from;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = Words.get(text, at);
      if ((word & Words.HIGHS) != 0) {
        break;
      }
      Words.set(out, at + shift, folding.foldAscii(word));
    }
    length = at + shift;
    return at;
  }

  /** Folds character by character, for long enough that words are worth another try. */
  private int foldOthers(byte[] text, int from, int to) {
    byte[] out = bytes;
    int written = length;
    int at = from;
    for (int stop = Math.min(to - 32, from) + 32; at < stop; ) {
      int next = Utf8.next(text, at, to);
      int c = Utf8.character(text, at, next);
      int folded = folding.fold(c);
      if (folded == c) {
        while (at < next) {
          out[written++] = text[at++];
        }
      } else {
        int end = Utf8.put(folded, out, written);
        if (end - written != next - at) {
          mark(next, end);
        }
        written = end;
        at = next;
      }
    }
    length = written;
    return at;
  }

  private void mark(int original, int folded) {
    originalMarks.add(original);
    foldedMarks.add(folded);
  }

  /** Returns the array that holds the folded text, from index 0. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public int toFolded(int original) {
    return translate(original, originalMarks, foldedMarks);
  }

  public int toOriginal(int folded) {
    return translate(folded, foldedMarks, originalMarks);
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
