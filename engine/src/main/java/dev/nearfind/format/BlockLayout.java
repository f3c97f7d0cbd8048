package dev.nearfind.format;

import dev.nearfind.text.Utf8;

/**
 * How an index cuts text into blocks.
 *
 * @param blockBytes the most text in a block. A block ends with a line if one ends in its second
 *     half, so only the last block of a text is less than half full
 * @param overlap the characters after a block whose grams count as the block's too; at least enough
 *     to complete any gram that starts in it
 */
public record BlockLayout(int blockBytes, int overlap) {
  /** Smaller blocks filter better and cost more postings; this keeps the index within 1.35. */
  public static final BlockLayout STANDARD = new BlockLayout(3072, 64);

  /** The writer expects the grams of a block to fit one of its pages. */
  private static final int MAX_CHARACTERS = 16 << 10;

  public BlockLayout {
    if (blockBytes < 2 * Utf8.MAX_CHARACTER_BYTES
        || overlap < GramExtractor.LONGEST - 1
        || blockBytes + overlap > MAX_CHARACTERS) {
      throw new IllegalArgumentException(
          "blocks of " + blockBytes + " bytes with overlap " + overlap);
    }
  }

  /** Returns how many further blocks may hold grams of a match with so many characters. */
  public int blocksAfter(int characters) {
    int fewestInBlock = blockBytes / 2 / Utf8.MAX_CHARACTER_BYTES;
    return Math.ceilDiv(Math.max(0, characters - 1 - overlap), fewestInBlock);
  }
}
