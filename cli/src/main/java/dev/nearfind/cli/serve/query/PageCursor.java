package dev.nearfind.cli.serve.query;

import dev.nearfind.Hit;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.Sha256;
import dev.nearfind.cli.serve.index.OpenCommit;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * A position in the results of one query on one commit. The client carries it, so a page can be
 * asked for any number of times and the server need keep only the commit.
 *
 * @param fingerprint the fingerprint of the request
 * @param hitsBefore the number of hits before this position
 * @param document the document of the last of them
 * @param hitsBeforeInDocument how many of them are in that document
 */
public record PageCursor(
    long commit, long fingerprint, long hitsBefore, String document, long hitsBeforeInDocument) {
  private static final int NUMBER_BYTES = 4 * Long.BYTES;
  private static final int CHECK_BYTES = 4;

  public static PageCursor start(OpenCommit commit, SearchRequest request) {
    return new PageCursor(commit.id(), request.fingerprint(), 0, "", 0);
  }

  PageCursor after(Hit hit) {
    String name = hit.document();
    return new PageCursor(
        commit,
        fingerprint,
        hitsBefore + 1,
        name,
        name.equals(document) ? hitsBeforeInDocument + 1 : 1);
  }

  /** Returns whether a document sorts before this cursor's document, in code point order. */
  boolean isPastDocument(String name) {
    for (int i = 0; i < name.length() && i < document.length(); i++) {
      if (name.charAt(i) != document.charAt(i)) {
        return name.codePointAt(i) < document.codePointAt(i);
      }
    }
    return name.length() < document.length();
  }

  /** Returns the cursor as text, with a checksum so that a truncated cursor is refused. */
  public String encode() {
    ByteBuffer bytes = ByteBuffer.allocate(NUMBER_BYTES + 2 * document.length() + CHECK_BYTES);
    bytes.putLong(commit).putLong(fingerprint).putLong(hitsBefore).putLong(hitsBeforeInDocument);
    document.chars().forEach(c -> bytes.putChar((char) c));
    bytes.put(Sha256.of(toString()), 0, CHECK_BYTES);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  public static PageCursor decode(String text) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
      String document =
          bytes
              .slice(NUMBER_BYTES, bytes.limit() - NUMBER_BYTES - CHECK_BYTES)
              .asCharBuffer()
              .toString();
      PageCursor cursor =
          new PageCursor(
              bytes.getLong(), bytes.getLong(), bytes.getLong(), document, bytes.getLong());
      if (cursor.encode().equals(text)) {
        return cursor;
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      // Falls through to the same error as for a wrong checksum.
    }
    throw ApiException.badRequest("'cursor' is not one that this server gave");
  }
}
