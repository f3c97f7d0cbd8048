package dev.nearfind.result;

import dev.nearfind.Match;
import dev.nearfind.Work;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.hit.FoundMatch;
import dev.nearfind.text.Utf8;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches one text in memory after another. It keeps its working space between them, so a short
 * text in which no pattern occurs costs almost no allocation. It belongs to one thread at a time,
 * and must be dropped once a call has thrown.
 */
public final class TextSearch {
  private final Targets targets;
  private final MatchCursor cursor;

  /** Makes a search. Tests choose small windows, to make matches cross their edges. */
  public TextSearch(CompiledQuery query, int maxWindowBytes) {
    targets = query.targets();
    cursor = new MatchCursor(query, maxWindowBytes);
  }

  /**
   * Makes every later call throw a {@code CancellationException} soon after a condition holds, and
   * ignore interrupts.
   */
  public void stopWhen(BooleanSupplier condition) {
    cursor.stopWhen(condition);
  }

  /**
   * Leaves it to the caller to judge required and excluded patterns, over several texts. The
   * matches of excluded patterns are then found too, and only their {@code patternIndex} may be
   * asked for.
   */
  public void skipPatternConditions() {
    cursor.skipPatternConditions();
  }

  public boolean matches(CharSequence text) {
    cursor.start(text);
    return finish(cursor.next() != null);
  }

  public boolean matches(byte[] utf8) {
    cursor.start(utf8);
    return finish(cursor.next() != null);
  }

  public Optional<Match> findFirst(CharSequence text) {
    cursor.start(text);
    SpanList spans = cursor.next();
    if (spans == null) {
      return finish(Optional.empty());
    }
    int start = Utf8.countChars(cursor.bytes(), 0, spans.start(0));
    int end = start + Utf8.countChars(cursor.bytes(), spans.start(0), spans.end(0));
    return finish(firstOf(spans, start, end, text.subSequence(start, end).toString()));
  }

  public Optional<Match> findFirst(byte[] utf8) {
    cursor.start(utf8);
    SpanList spans = cursor.next();
    if (spans == null) {
      return finish(Optional.empty());
    }
    int start = spans.start(0);
    return finish(firstOf(spans, start, spans.end(0), Utf8.decode(utf8, start, spans.end(0))));
  }

  private Optional<Match> firstOf(SpanList spans, int start, int end, String text) {
    return Optional.of(new FoundMatch(targets, spans.target(0), start, end, text, spans.rank(0)));
  }

  public List<Match> findAll(CharSequence text) {
    if (text.length() <= MatchCursor.SHORT_TEXT) {
      cursor.start(text);
    } else {
      cursor.start(Utf8.encode(text.toString())); // The JDK encodes a whole string faster.
    }
    return finish(allMatches(text));
  }

  public List<Match> findAll(byte[] utf8) {
    cursor.start(utf8);
    return finish(allMatches(null));
  }

  private List<Match> allMatches(@Nullable CharSequence text) {
    // Programs written for release 1.0.0 count on getting all matches on an interrupted thread.
    cursor.ignoreInterrupts();
    SpanList spans = cursor.next();
    if (spans == null) {
      return Collections.emptyList();
    }

    MatchList matches =
        text == null
            ? new MatchList(targets, null, /* isAscii= */ false)
            : new MatchList(targets, text.toString(), cursor.hasLength(text.length()));
    for (; spans != null; spans = cursor.next()) {

      matches.append(spans, cursor.bytes());
    }
    return matches;
  }

  private <T> T finish(T result) {
    cursor.finish();
    return result;
  }

  /** Returns the work done for the latest text, if that was longer than a few thousand chars. */
  public Work work() {
    return cursor.work();
  }
}
