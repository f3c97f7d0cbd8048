package dev.nearfind.result;

import dev.nearfind.Work;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.select.Selection;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8Prefix;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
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
  private @Nullable BooleanSupplier stopCondition;
  private boolean skipsPatternConditions;
  private byte[] bytes = NO_BYTES;
  private int length;
  private int verifiedUntil;
  private Lookback lookback = Lookback.NOTHING_BEFORE;

  /** Where the window of the latest matches starts. */
  private int verifiedFrom;

  /** Made at the first match, and only for a query that judges matches by each other. */
  private @Nullable PassageSource selected;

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
    if (stopCondition == null) {
      context.bindToCurrentThread();
    } else {
      context.stopWhen(stopCondition);
    }
  }

  /** Makes a condition stop the searches that follow, in place of an interrupt. */
  void stopWhen(BooleanSupplier condition) {
    stopCondition = condition;
    context.stopWhen(condition);
    shortTextContext.stopWhen(condition);
  }

  void skipPatternConditions() {
    skipsPatternConditions = true;
  }

  /** Keeps an interrupt from stopping the search of the current text. */
  void ignoreInterrupts() {
    context.ignoreInterrupts();
  }

  /** Lets go of the text. This must come before the next start. */
  void finish() {
    encoded.reset("");
    bytes = NO_BYTES;
    lookback = Lookback.NOTHING_BEFORE;
    selected = null;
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
      if (selected == null) {
        SpanList spans = nextFound();
        if (spans == null || !Selection.isNeeded(query.targets().query())) {
          return spans;
        }
        // The text is in memory, so its matches may wait there too.
        PassageSource found = new FoundPassages(spans);
        selected =
            skipsPatternConditions
                ? Selection.withoutPatternConditions(found, query.targets(), Long.MAX_VALUE)
                : Selection.of(found, query.targets(), Long.MAX_VALUE);
      }
      return nextSelected(selected);
    } catch (SearchContext.CutShort e) {
      throw new CancellationException("the search was stopped, because its thread was interrupted");
    }
  }

  private @Nullable SpanList nextFound() {
    while (hasTextLeft()) {
      verifiedFrom = verifiedUntil;
      SpanList spans = context == shortTextContext ? verifyWhole() : verifyNextWindow();
      if (spans.size() > 0) {
        return spans;
      }
    }
    return null;
  }

  private static @Nullable SpanList nextSelected(PassageSource passages) {
    for (Passage passage; (passage = passages.next()) != null; ) {
      if (passage.spans().size() > 0) {
        passage.spans().shift((int) passage.startByte());
        return passage.spans();
      }
    }
    return null;
  }

  private boolean hasTextLeft() {
    return verifiedUntil < length || !encoded.isComplete();
  }

  private SpanList verifyWhole() {
    verifiedUntil = length;
    Window whole = new Window(bytes, 0, 0, length, length);
    SpanList spans = verifier.verify(whole, query.plan(), lookback, context).spans();
    verifier.work().clear();
    return spans;
  }

  private SpanList verifyNextWindow() {
    WindowCutter cutter = query.cutter();
    int from = verifiedUntil;
    int size = Math.min(maxWindowBytes, context.windowBytes(cutter));
    if (length - from <= size && !encoded.isComplete()) {
      encode(size - (length - from) + 1);
    }
    int to = cutter.endOfWindow(bytes, from, size, length);
    while (!encoded.isComplete() && cutter.needsTextAfter(bytes, to, length)) {
      encode(cutter.isBounded() ? Math.max(cutter.reach(), length - to) : length - from);
      to = cutter.endOfWindow(bytes, from, size, length);
    }
    WindowResult result =
        verifier.verify(cutter.window(bytes, 0, from, to, length), query.plan(), lookback, context);
    verifier.work().report(context);
    lookback = result.lookbackAfter(lookback);
    verifiedUntil = to;
    return result.spans();
  }

  private void encode(int chars) {
    encoded.encode(chars);
    bytes = encoded.bytes();
    length = encoded.length();
  }

  /** The windows that have matches, as the passages that {@link Selection} takes. */
  private final class FoundPassages implements PassageSource {
    private static final TextOrigin ORIGIN = new TextOrigin("", 0, 0, 0, null, null, null);

    private @Nullable SpanList first;
    private TextPosition position = TextPosition.START;
    private boolean skipped;

    FoundPassages(SpanList first) {
      this.first = first;
    }

    @Override
    public @Nullable Passage next() {
      SpanList spans = first != null || skipped ? first : nextFound();
      first = null;
      if (spans == null) {
        return null;
      }
      position = position.after(bytes, (int) position.bytes(), verifiedFrom);
      Window window = new Window(bytes, verifiedFrom, verifiedFrom, verifiedUntil, verifiedUntil);
      return Passage.of(ORIGIN, position, window, spans, !hasTextLeft());
    }

    @Override
    public void start(NeededText wanted) {}

    @Override
    public void skip(String document) {
      skipped = true;
    }

    @Override
    public void close() {}
  }
}
