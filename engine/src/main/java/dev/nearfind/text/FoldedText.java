package dev.nearfind.text;

/**
 * A reusable folded copy of a range of text, with the way back to the original: a folded character
 * may take more or fewer bytes.
 */
public final class FoldedText {
  private final Variants variants;
  private final Folding folding;

  /** Pairs of offsets that correspond: the start, and the end of each character that resized. */
  private final IntList originalMarks = new IntList();

  private final IntList foldedMarks = new IntList();
  private byte[] bytes = new byte[0];
  private int length;

  /** Folds every character. */
  public FoldedText(Folding folding) {
    this(new Variants(folding, null));
  }

  /** Folds ASCII and the variants, and may leave other characters as they are. */
  public FoldedText(Variants variants) {
    this.variants = variants;
    folding = variants.folding();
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
    int at = foldAsciiWords(text, from, to);
    while (at < to) {
      at = foldWords(text, at, to);
      at = at < to ? foldCharacter(text, at, to) : at;
    }
  }

  /** Folds up to the first word that is not ASCII, and returns where that starts. */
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

  /** Folds up to the next variant, or to the last few bytes, and returns where it stopped. */
  private int foldWords(byte[] text, int from, int to) {
    if (to - from <= Long.BYTES) {
      return from;
    }
    long[] tests = variants.tests();
    byte[] out = bytes;
    int shift = length - from;
    int at = from;
    for (; at < to - Long.BYTES; at += Long.BYTES) {
      long word = Words.get(text, at);
      Words.set(out, at + shift, folding.foldAscii(word));
      long marks =
          (word & Words.HIGHS) == 0 ? 0 : Variants.mark(tests, word, Words.get(text, at + 1));
      if (marks != 0) {
        at += Words.firstMarked(marks);
        break;
      }
    }
    length = at + shift;
    return at;
  }

  /** Folds one character, or copies the rest of one that has been passed, and returns its end. */
  private int foldCharacter(byte[] text, int at, int to) {
    int next = Utf8.next(text, at, to);
    int c = Utf8.character(text, at, next);
    int folded = Utf8.continues(text[at]) ? c : folding.fold(c);
    if (folded == c) {
      for (int i = at; i < next; i++) {
        bytes[length++] = text[i];
      }
      return next;
    }
    int end = Utf8.put(folded, bytes, length);
    if (end - length != next - at) {
      mark(next, end);
    }
    length = end;
    return next;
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
