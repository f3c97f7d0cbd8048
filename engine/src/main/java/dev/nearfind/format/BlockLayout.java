package dev.nearfind.format;

import dev.nearfind.text.Utf8;

/**
 * How an index cuts text into blocks.
 *
 * @param blockBytes the most text in a block. A block ends with a line if one ends in its second
 *     half, so only the last block of a text is less than half full
 * @param overlap how many characters after a block are also indexed as part of it. It must be
 *     enough to complete any gram that starts in the block
 */
public record BlockLayout(int blockBytes, int overlap) {
  /**
   * Smaller blocks filter better and cost more postings; this keeps the index within 1.35 times the
   * size of the text.
   */
  public static final BlockLayout STANDARD = new BlockLayout(3072, 64);

  /** The grams of a block must fit one page of the writer's {@code GramPostings}. */
  private static final int MAX_CHARACTERS = 16 << 10;

  public BlockLayout {
    if (blockBytes < 2 * Utf8.MAX_CHARACTER_BYTES
        || overlap < GramExtractor.MAX_GRAM_LENGTH - 1
        || blockBytes + overlap > MAX_CHARACTERS) {
      throw new IllegalArgumentException(
          "blocks of " + blockBytes + " bytes with overlap " + overlap);
    }
  }

  /** Returns how many blocks after its first may hold grams of a match of this length. */
  public int blocksAfter(int characters) {
    int fewestInBlock = blockBytes / 2 / Utf8.MAX_CHARACTER_BYTES;
    return Math.ceilDiv(Math.max(0, characters - 1 - overlap), fewestInBlock);
  }
}
