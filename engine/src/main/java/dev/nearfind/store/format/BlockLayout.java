package dev.nearfind.store.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;

/**
 * How an index cuts text into blocks. A <em>kept</em> character is one that loose matching does not
 * drop.
 *
 * @param blockBytes the most text in a block. A block ends with a line if one ends in its second
 *     half, so only the last block of a text is less than half full
 * @param overlap the text after a block is also indexed as part of it, up to so many kept
 *     characters or to a gap that no loose match crosses. So the overlap has at least so many
 *     characters for both a plain and a loose match, which completes any gram that starts in the
 *     block. Format 1 counted all characters
 */
public record BlockLayout(int blockBytes, int overlap) implements MatchReach {
  /** Smaller blocks would rule out more text, and take more postings to do so. */
  public static final BlockLayout STANDARD = new BlockLayout(3072, 64);

  private static final int MAX_BLOCK_BYTES = 16 << 10;

  public BlockLayout {
    if (blockBytes < 2 * Utf8.MAX_CHARACTER_BYTES
        || blockBytes > MAX_BLOCK_BYTES
        || overlap < GramKeys.BASES_LENGTH - 1
        || overlap > LooseCharacters.LONGEST_GAP) {
      throw new IllegalArgumentException(
          "blocks of " + blockBytes + " bytes with overlap " + overlap);
    }
  }

  /**
   * Returns where the overlap that starts at {@code from} ends, or {@code to} if it reaches that
   * far. The standard one takes at most 66 KB.
   */
  public int overlapEnd(byte[] text, int from, int to) {
    int at = from;
    for (int kept = 0, gap = 0; at < to && kept < overlap && gap <= LooseCharacters.LONGEST_GAP; ) {
      int next = Utf8.next(text, at, to);
      int isKept = countKept(text, at, next);
      kept += isKept;
      gap = (gap + 1) * (1 - isKept);
      at = next;
    }
    return at;
  }

  /** Returns 1 if the character in a range is kept, and else 0. */
  private static int countKept(byte[] text, int from, int to) {
    return -LooseCharacters.length(Utf8.character(text, from, to)) >>> 31;
  }

  /**
   * Returns whether a block is <em>sparse</em>: it has fewer kept characters than {@link
   * #blocksAfterLoose} counts on, and a loose match may run through it.
   */
  public boolean isSparse(byte[] text, int from, int to) {
    int enough = fewestKept();
    int kept = 0;
    int characters = 0;
    for (int at = from, next; at < to && kept < enough; at = next, characters++) {
      next = Utf8.next(text, at, to);
      kept += countKept(text, at, next);
    }
    return kept < enough && (kept > 0 || characters <= LooseCharacters.LONGEST_GAP);
  }

  /** A third of the fewest characters, which only rulers, tables of symbols and the like lack. */
  private int fewestKept() {
    return Math.ceilDiv(fewestCharacters(), 3);
  }

  private int fewestCharacters() {
    return blockBytes / 2 / Utf8.MAX_CHARACTER_BYTES;
  }

  @Override
  public int blocksAfter(int characters) {
    return Math.ceilDiv(Math.max(0, characters - 1 - overlap), fewestCharacters());
  }

  @Override
  public int blocksAfterLoose(int looseCharacters) {
    return Math.ceilDiv(Math.max(0, looseCharacters - 1 - overlap), fewestKept());
  }
}
