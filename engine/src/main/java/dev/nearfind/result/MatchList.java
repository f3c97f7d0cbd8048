package dev.nearfind.result;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Match;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.hit.FoundMatch;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.util.collect.IntList;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The matches in one text that is wholly in memory. Each is made when it is asked for. */
final class MatchList extends AbstractList<Match> implements RandomAccess {
  private final Targets targets;
  private final SpanList spans = new SpanList();

  /** The text if it is a string, whose matches are at {@code char} indexes. */
  private final @Nullable String string;

  private final boolean isAscii;

  /** If it is an array, a copy of what matched, because the caller may change it afterwards. */
  private final @Nullable Utf8Buffer texts;

  private final IntList textStarts = new IntList();

  /** The offset in the UTF-8 up to which matches have been copied, or chars counted. */
  private int offset;

  private int charsBeforeOffset;

  /** Makes an empty list. In a string that {@code isAscii}, offsets need no conversion. */
  MatchList(Targets targets, @Nullable String string, boolean isAscii) {
    this.isAscii = isAscii;
    this.targets = targets;
    this.string = string;
    texts = string == null ? new Utf8Buffer(0) : null;
  }

  /** Adds the next matches, at offsets into the UTF-8 of the text, while that is in the cache. */
  void append(SpanList found, byte[] utf8) {
    int first = spans.size();
    spans.addAll(found);
    if (texts != null) {
      copyTexts(found, utf8, texts);
    } else if (!isAscii) {
      countInChars(first, utf8);
    }
  }

  private void copyTexts(SpanList found, byte[] utf8, Utf8Buffer into) {
    for (int i = 0; i < found.size(); i++) {
      // What overlapping matches share is copied once.
      int from = Math.max(found.start(i), offset);
      textStarts.add(into.length() - (from - found.start(i)));
      offset = Math.max(from, found.end(i));
      into.append(utf8, from, offset);
    }
  }

  private void countInChars(int first, byte[] utf8) {
    for (int i = first; i < spans.size(); i++) {
      charsBeforeOffset += Utf8.countChars(utf8, offset, spans.start(i));
      offset = spans.start(i);
      int end = charsBeforeOffset + Utf8.countChars(utf8, offset, spans.end(i));
      spans.move(i, charsBeforeOffset, end);
    }
  }

  @Override
  public Match get(int i) {
    Objects.checkIndex(i, size());
    String text =
        string != null
            ? string.substring(spans.start(i), spans.end(i))
            : Utf8.decode(
                requireNonNull(texts).bytes(),
                textStarts.get(i),
                textStarts.get(i) + spans.end(i) - spans.start(i));
    return new FoundMatch(
        targets, spans.target(i), spans.start(i), spans.end(i), text, spans.rank(i));
  }

  @Override
  public int size() {
    return spans.size();
  }
}
