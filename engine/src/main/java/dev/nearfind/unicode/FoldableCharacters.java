package dev.nearfind.unicode;

import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.text.Utf8;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The characters beyond ASCII that have to be folded: those that fold to a character of some
 * pattern. Any other matches nothing whether it is folded or not, so for a Russian word only its
 * own capitals count, and for a Chinese word nothing does. Thread-safe.
 */
public final class FoldableCharacters {
  /** The characters with this first byte, and a second byte within bounds. */
  record Range(int first, int leastSecond, int mostSecond) {}

  /**
   * With more first bytes than this, testing for each costs more than looking at every character.
   */
  private static final int MAX_RANGES = 4;

  private final Folding folding;
  private final @Nullable PackedByteStrings patterns;

  /** Made when text beyond ASCII is first met, since it needs the Unicode tables. */
  private volatile @Nullable List<Range> ranges;

  /** Takes the variants of folded patterns, or of all characters if there are none. */
  public FoldableCharacters(Folding folding, @Nullable PackedByteStrings patterns) {
    this.folding = folding;
    this.patterns = patterns;
  }

  Folding folding() {
    return folding;
  }

  /** Returns a few ranges that hold every variant, or nothing if all characters need a look. */
  Optional<List<Range>> ranges() {
    if (patterns == null) {
      return Optional.empty();
    }
    List<Range> known = ranges;
    if (known == null) {
      known = rangesFor(patterns);
      ranges = known;
    }
    return known.size() > MAX_RANGES ? Optional.empty() : Optional.of(known);
  }

  private List<Range> rangesFor(PackedByteStrings folded) {
    BitSet sought = new BitSet();
    byte[] bytes = folded.bytes();
    for (int at = 0, end = folded.end(folded.size() - 1); at < end; ) {
      int next = Utf8.next(bytes, at, end);
      sought.set(Utf8.character(bytes, at, next));
      at = next;
    }
    // The characters come in order, so those with the same first byte stand together.
    List<Range> found = new ArrayList<>();
    byte[] utf8 = new byte[Utf8.MAX_CHARACTER_BYTES];
    for (int c = UnicodeTables.CHANGING.nextSetBit(0x80);
        c >= 0;
        c = UnicodeTables.CHANGING.nextSetBit(c + 1)) {
      if (folding.fold(c) != c && sought.get(folding.fold(c))) {
        Utf8.put(c, utf8, 0);
        int first = utf8[0] & 0xFF;
        int second = utf8[1] & 0xFF;
        boolean widens = !found.isEmpty() && found.getLast().first() == first;
        found.add(new Range(first, widens ? found.removeLast().leastSecond() : second, second));
      }
    }
    return found;
  }
}
