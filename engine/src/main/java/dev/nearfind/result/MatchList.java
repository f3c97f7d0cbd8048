package dev.nearfind.result;

import dev.nearfind.Match;
import dev.nearfind.collect.IntList;
import dev.nearfind.hit.FoundMatch;
import dev.nearfind.pattern.Targets;
import dev.nearfind.select.BestPerPlace;
import dev.nearfind.select.PatternConditions;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.verify.CompiledQuery;
import dev.nearfind.verify.PlateauLookback;
import dev.nearfind.verify.SearchContext;
import dev.nearfind.verify.SpanList;
import dev.nearfind.verify.WindowResult;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The matches in one text that is wholly in memory. Each is made when it is asked for. */
public final class MatchList extends AbstractList<Match> implements RandomAccess {
  private final Targets targets;
  private final SpanList spans;
  private final @Nullable String string;
  private final Utf8Buffer texts = new Utf8Buffer();
  private final IntList textStarts = new IntList();
  private int copiedUntil;

  private MatchList(CompiledQuery query, byte[] utf8, @Nullable String string) {
    this.string = string;
    targets = query.targets();

    SpanList found = verify(query, utf8);
    if (targets.query().reportsBestPerPlace()) {
      found = new BestPerPlace(targets).select(found, found.size(), 0);
    }
    PatternConditions conditions = new PatternConditions(targets);
    conditions.addMatches(found);
    spans = conditions.areMet() ? found : new SpanList();
    if (string == null && !copiesEarly()) {
      copyTexts(utf8, spans);
    } else if (string != null && string.length() != utf8.length) {
      countInChars(utf8);
    }
  }

  /** Returns the matches in a string, at {@code char} indexes. */
  public static List<Match> of(CompiledQuery query, String text) {
    return new MatchList(query, Utf8.encode(text), text);
  }

  /** Returns the matches in an array, at byte indexes. */
  public static List<Match> of(CompiledQuery query, byte[] utf8) {
    return new MatchList(query, utf8, null);
  }

  private SpanList verify(CompiledQuery query, byte[] utf8) {
    SearchContext context = new SearchContext(Optional.empty());
    SpanList all = new SpanList();
    PlateauLookback lookback = PlateauLookback.NOTHING_BEFORE;
    for (int from = 0, to; from < utf8.length; from = to) {
      to = query.cutter().endOfWindow(utf8, from, context.windowBytes(query), utf8.length);
      WindowResult result =
          query.verify(query.cutter().window(utf8, 0, from, to, utf8.length), lookback, context);
      lookback = result.lookbackAfter(lookback);
      all.addAll(result.spans());
      if (copiesEarly()) {
        copyTexts(utf8, result.spans());
      }
    }
    return all;
  }

  /**
   * Returns whether no match will be dropped, so that texts can be copied while they are cached.
   */
  private boolean copiesEarly() {
    return string == null && !targets.query().reportsBestPerPlace();
  }

  /** Copies the text of the matches, because the caller may change its array afterwards. */
  private void copyTexts(byte[] utf8, SpanList found) {
    for (int i = 0; i < found.size(); i++) {
      // What overlapping matches share is copied once.
      int from = Math.max(found.start(i), copiedUntil);
      textStarts.add(texts.length() - (from - found.start(i)));
      copiedUntil = Math.max(from, found.end(i));
      texts.append(utf8, from, copiedUntil);
    }
  }

  private void countInChars(byte[] utf8) {
    for (int i = 0, offset = 0, chars = 0; i < spans.size(); i++) {
      chars += Utf8.countChars(utf8, offset, spans.start(i));
      offset = spans.start(i);
      int end = chars + Utf8.countChars(utf8, offset, spans.end(i));
      spans.move(i, chars, end);
    }
  }

  @Override
  public Match get(int i) {
    Objects.checkIndex(i, size());
    String text =
        string != null
            ? string.substring(spans.start(i), spans.end(i))
            : Utf8.decode(
                texts.bytes(),
                textStarts.get(i),
                textStarts.get(i) + spans.end(i) - spans.start(i));
    return new FoundMatch(
        targets, spans.target(i), spans.start(i), spans.end(i), text, spans.errors(i));
  }

  @Override
  public int size() {
    return spans.size();
  }
}
