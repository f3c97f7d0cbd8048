package dev.nearfind.text.unicode;

import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The non-ASCII characters that a search has to fold: those that fold to a character of some
 * pattern. Other characters match nothing whether they are folded or not. For a Russian word only
 * its own capitals need folding, and for a Chinese word nothing does. Thread-safe.
 */
public final class FoldableCharacters {
  /** The characters whose UTF-8 has this first byte, and a second byte within these bounds. */
  record Range(int first, int minSecond, int maxSecond) {}

  /** With more ranges than this, one pass for each costs more than folding every character. */
  private static final int MAX_RANGES = 4;

  private final Folding folding;
  private final @Nullable PackedByteStrings patterns;

  /**
   * Computed when non-ASCII text is first seen, because it needs the Unicode tables to be loaded.
   */
  private volatile @Nullable List<Range> ranges;

  /**
   * Selects the characters that fold into the given folded patterns, or all characters if those are
   * null.
   */
  public FoldableCharacters(Folding folding, @Nullable PackedByteStrings patterns) {
    this.folding = folding;
    this.patterns = patterns;
  }

  Folding folding() {
    return folding;
  }

  /**
   * Returns a few ranges that cover the foldable characters, or null if every character must be
   * folded.
   */
  @Nullable List<Range> ranges() {
    if (patterns == null) {
      return null;
    }
    List<Range> known = ranges;
    if (known == null) {
      known = rangesFor(patterns);
      ranges = known;
    }
    return known.size() > MAX_RANGES ? null : known;
  }

  private List<Range> rangesFor(PackedByteStrings folded) {
    BitSet inPatterns = new BitSet();
    byte[] bytes = folded.bytes();
    for (int at = 0, end = folded.end(folded.size() - 1); at < end; ) {
      int next = Utf8.next(bytes, at, end);
      inPatterns.set(Utf8.character(bytes, at, next));
      at = next;
    }
    // Code points ascend, so characters with the same first byte are consecutive.
    List<Range> found = new ArrayList<>();
    byte[] utf8 = new byte[Utf8.MAX_CHARACTER_BYTES];
    for (int c = UnicodeTables.CHANGED_BY_FOLDING.nextSetBit(0x80);
        c >= 0;
        c = UnicodeTables.CHANGED_BY_FOLDING.nextSetBit(c + 1)) {
      if (folding.fold(c) != c && inPatterns.get(folding.fold(c))) {
        Utf8.put(c, utf8, 0);
        int first = utf8[0] & 0xFF;
        int second = utf8[1] & 0xFF;
        boolean extendsLast = !found.isEmpty() && found.getLast().first() == first;
        found.add(new Range(first, extendsLast ? found.removeLast().minSecond() : second, second));
      }
    }
    return found;
  }
}
