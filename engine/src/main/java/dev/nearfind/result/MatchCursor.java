package dev.nearfind.result;

import dev.nearfind.Work;
import dev.nearfind.match.verify.CompiledQuery;
import dev.nearfind.match.verify.PlateauLookback;
import dev.nearfind.match.verify.SearchContext;
import dev.nearfind.match.verify.SpanList;
import dev.nearfind.match.verify.Window;
import dev.nearfind.match.verify.WindowCutter;
import dev.nearfind.match.verify.WindowResult;
import dev.nearfind.match.verify.WindowVerifier;
import dev.nearfind.result.select.BestPerPlace;
import dev.nearfind.text.Utf8Prefix;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Gives the matches of a text in memory, in order and a batch at a time. It encodes and verifies no
 * further than the batch needs. It is reused for one text after another, on one thread at a time.
 */
final class MatchCursor {
  /** A text of up to so many chars or bytes is verified as one window, and its work not counted. */
  static final int SHORT_TEXT = 4 << 10;

  private static final byte[] NO_BYTES = {};

  private final CompiledQuery query;
  private final int maxWindowBytes;
  private final WindowVerifier verifier;
  private final SearchContext shortTextContext = new SearchContext(Optional.empty());
  private final Utf8Prefix encoded = new Utf8Prefix();

  private SearchContext context = shortTextContext;
  private byte[] bytes = NO_BYTES;
  private int length;
  private int verifiedUntil;
  private PlateauLookback lookback = PlateauLookback.NOTHING_BEFORE;

  // Only for a query that reports the best match for a place, and made at its first match.
  private @Nullable BestPerPlace bestPerPlace;
  private @Nullable SpanList undecided;

  MatchCursor(CompiledQuery query, int maxWindowBytes) {
    this.query = query;
    this.maxWindowBytes = maxWindowBytes;
    verifier = query.borrow();
  }

  void start(CharSequence text) {
    start(NO_BYTES, text.length());
    encoded.reset(text);
    encode(Math.min(SHORT_TEXT, maxWindowBytes));
  }

  void start(byte[] utf8) {
    start(utf8, utf8.length);
  }

  private void start(byte[] utf8, int size) {
    bytes = utf8;
    length = utf8.length;
    verifiedUntil = 0;
    boolean isShort = size <= Math.min(SHORT_TEXT, maxWindowBytes);
    context = isShort ? shortTextContext : new SearchContext(Optional.empty());
    context.bindToCurrentThread();
  }

  /** Keeps an interrupt from stopping the search of the current text. */
  void ignoreInterrupts() {
    context.ignoreInterrupts();
  }

  /** Lets go of the text. This must come before the next start. */
  void finish() {
    encoded.reset("");
    bytes = NO_BYTES;
    lookback = PlateauLookback.NOTHING_BEFORE;
    bestPerPlace = null;
    undecided = null;
  }

  /** Returns the UTF-8 that the matches so far refer to. */
  byte[] bytes() {
    return bytes;
  }

  /** Returns whether the whole text is known to take exactly so many bytes. */
  boolean hasLength(int byteCount) {
    return encoded.isComplete() && length == byteCount;
  }

  /** Returns the work done for the latest text, if that was not short. */
  Work work() {
    return context;
  }

  /**
   * Returns the next matches, of which there is at least one, or null at the end.
   *
   * @throws CancellationException if the thread is interrupted, after which the cursor is unusable
   */
  @Nullable SpanList next() {
    try {
      while (hasTextLeft()) {
        SpanList spans = context == shortTextContext ? verifyWhole() : verifyNextWindow();
        spans = query.targets().query().reportsBestPerPlace() ? keepBest(spans) : spans;
        if (spans.size() > 0) {
          return spans;
        }
      }
      return null;
    } catch (SearchContext.CutShort e) {
      throw new CancellationException("the search was stopped, because its thread was interrupted");
    }
  }

  private boolean hasTextLeft() {
    return verifiedUntil < length || !encoded.isComplete();
  }

  private SpanList verifyWhole() {
    verifiedUntil = length;
    Window whole = new Window(bytes, 0, 0, length, length);
    SpanList spans = verifier.verify(whole, query.plan(), lookback, context).spans();
    verifier.discardCounts();
    return spans;
  }

  private SpanList verifyNextWindow() {
    WindowCutter cutter = query.cutter();
    int from = verifiedUntil;
    int size = Math.min(maxWindowBytes, context.windowBytes(query));
    if (length - from <= size && !encoded.isComplete()) {
      encode(size - (length - from) + 1);
    }
    int to = cutter.endOfWindow(bytes, from, size, length);
    while (!encoded.isComplete() && cutter.needsTextAfter(bytes, to, length)) {
      encode(Math.max(cutter.reach(), length - to));
    }
    WindowResult result =
        verifier.verify(cutter.window(bytes, 0, from, to, length), query.plan(), lookback, context);
    verifier.report(context);
    lookback = result.lookbackAfter(lookback);
    verifiedUntil = to;
    return result.spans();
  }

  private void encode(int chars) {
    encoded.encode(chars);
    bytes = encoded.bytes();
    length = encoded.length();
  }

  /** Judges the matches that no later window can overlap, and holds the others back. */
  private SpanList keepBest(SpanList found) {
    SpanList spans = undecided != null ? undecided : found;
    if (spans.size() == 0) {
      return spans;
    }
    if (undecided != null) {
      spans.addAll(found);
    }
    int decided = 0;
    while (decided < spans.size() && spans.end(decided) <= verifiedUntil) {
      decided++;
    }
    int batchSize = decided;
    undecided = batchSize < spans.size() ? spans.filter(i -> i >= batchSize) : null;
    bestPerPlace = bestPerPlace != null ? bestPerPlace : new BestPerPlace(query.targets());
    return bestPerPlace.select(spans, batchSize, 0);
  }
}
