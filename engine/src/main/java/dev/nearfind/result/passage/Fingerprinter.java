package dev.nearfind.result.passage;

import static java.util.Objects.requireNonNull;

import dev.nearfind.ListEntry;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.unicode.LooseCharacters;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Works out the fingerprints of the matches of one passage. Users keep fingerprints for years, so
 * the recipe must never change:
 *
 * <ol>
 *   <li>Take the loose form of the 60 letters and digits before the match, of the match, and of the
 *       60 after it, and then the entry's own id, or else its pattern.
 *   <li>Join the four with NUL, and take the SHA-256 of their UTF-8.
 *   <li>Write {@code f} and the first 12 bytes in hexadecimal. The letter keeps a spreadsheet from
 *       taking a fingerprint for a number.
 * </ol>
 */
public final class Fingerprinter {
  private static final int HASH_BYTES = 12;

  private final Targets targets;
  private final SpanList spans;
  private final MessageDigest sha256 = newDigest();

  /** The loose form of the part of the passage that has matches, between its two margins. */
  private final Utf8Buffer loose = new Utf8Buffer();

  /** Where that part starts in the passage. */
  private final int from;

  /** For each byte of that part that starts a character, where its loose form starts. */
  private final int[] looseOffsets;

  /** The passage must have matches and margins. */
  public Fingerprinter(Targets targets, Passage passage) {
    this.targets = targets;
    spans = passage.spans();
    LooseMargins margins = requireNonNull(passage.margins());
    byte[] bytes = passage.bytes();
    from = LooseMargins.reachBackwards(bytes, 0, spans.start(0));
    int lastEnd = 0;
    for (int i = 0; i < spans.size(); i++) {
      lastEnd = Math.max(lastEnd, spans.end(i));
    }
    int to = LooseMargins.reachForwards(bytes, lastEnd, bytes.length);
    looseOffsets = new int[to - from + 1];
    append(margins.before());
    byte[] reduced = new byte[LooseCharacters.MAX_BYTES];
    for (int at = from, next; at < to; at = next) {
      next = Utf8.next(bytes, at, to);
      looseOffsets[at - from] = loose.length();
      loose.append(reduced, 0, LooseCharacters.put(Utf8.character(bytes, at, next), reduced, 0));
    }
    looseOffsets[to - from] = loose.length();
    append(margins.after());
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  private void append(String margin) {
    byte[] utf8 = Utf8.encode(margin);
    loose.append(utf8, 0, utf8.length);
  }

  /** Returns the fingerprint of the match at an index of the passage's spans. */
  public String of(int match) {
    byte[] text = loose.bytes();
    int start = looseOffsets[spans.start(match) - from];
    int end = looseOffsets[spans.end(match) - from];
    int first = start;
    int last = end;
    for (int i = 0; i < LooseMargins.CHARACTERS; i++) {
      first = first > 0 ? Utf8.previous(text, first, 0) : first;
      last = last < loose.length() ? Utf8.next(text, last, loose.length()) : last;
    }
    hash(first, start);
    hash(start, end);
    hash(end, last);
    ListEntry entry = targets.query().entry(targets.patternIndex(spans.target(match)));
    byte[] hash = sha256.digest(Utf8.encode(entry.hasOwnId() ? entry.id() : entry.pattern()));
    return "f" + HexFormat.of().formatHex(hash, 0, HASH_BYTES);
  }

  private void hash(int start, int end) {
    sha256.update(loose.bytes(), start, end - start);
    sha256.update((byte) 0);
  }
}
