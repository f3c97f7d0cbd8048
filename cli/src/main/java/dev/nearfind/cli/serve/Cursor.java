package dev.nearfind.cli.serve;

import dev.nearfind.Hit;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * A place in the results of one query on one commit. The client carries it, so a page can be asked
 * for any number of times and the server need keep only the commit.
 *
 * @param query the fingerprint of the request
 * @param passed the hits before this place
 * @param document the document of the last of them
 * @param passedInDocument how many of them are in that document
 */
record Cursor(long commit, long query, long passed, String document, long passedInDocument) {
  private static final int NUMBER_BYTES = 4 * Long.BYTES;
  private static final int CHECK_BYTES = 4;

  static Cursor start(Commit commit, SearchRequest request) {
    return new Cursor(commit.id(), request.fingerprint(), 0, "", 0);
  }

  Cursor after(Hit hit) {
    String name = hit.document();
    return new Cursor(
        commit, query, passed + 1, name, name.equals(document) ? passedInDocument + 1 : 1);
  }

  /** Returns whether a document comes before this place's, in code point order. */
  boolean hasLeftBehind(String name) {
    for (int i = 0; i < name.length() && i < document.length(); i++) {
      if (name.charAt(i) != document.charAt(i)) {
        return name.codePointAt(i) < document.codePointAt(i);
      }
    }
    return name.length() < document.length();
  }

  /** Returns it as text, with a checksum: one that is cut short must not mean another place. */
  String encode() {
    ByteBuffer bytes = ByteBuffer.allocate(NUMBER_BYTES + 2 * document.length() + CHECK_BYTES);
    bytes.putLong(commit).putLong(query).putLong(passed).putLong(passedInDocument);
    document.chars().forEach(c -> bytes.putChar((char) c));
    bytes.put(Digests.of(toString()), 0, CHECK_BYTES);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  static Cursor decode(String text) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
      String document =
          bytes
              .slice(NUMBER_BYTES, bytes.limit() - NUMBER_BYTES - CHECK_BYTES)
              .asCharBuffer()
              .toString();
      Cursor cursor =
          new Cursor(bytes.getLong(), bytes.getLong(), bytes.getLong(), document, bytes.getLong());
      if (cursor.encode().equals(text)) {
        return cursor;
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      // Refused below, as one with a wrong checksum is.
    }
    throw ApiException.badRequest("'cursor' is not one that this server gave");
  }
}
