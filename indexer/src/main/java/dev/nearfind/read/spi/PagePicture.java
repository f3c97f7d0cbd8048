package dev.nearfind.read.spi;

/**
 * A picture of a page, in a format that browsers show and that cannot hold a script.
 *
 * @param type its media type, such as {@code image/png}
 * @param pages how many pages the document has
 */
@SuppressWarnings("ArrayRecordComponent") // Pictures are never compared, and too large to copy.
public record PagePicture(String type, byte[] bytes, int pages) {}
