package dev.nearfind.scan;

import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource.NeededText;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.select.Selection;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the text of sources into windows as it arrives, and has them verified. It belongs to one
 * thread.
 */
final class WindowingSink implements TextSink {
  /** Runs the verification of windows, and says which text is wanted. */
  interface WindowConsumer {
    /** Returns whether a document is to be searched, which can change while it is read. */
    boolean wants(String document);

    /** Says that the source is an archive, whose members may come in any order. */
    void expectMembers();

    NeededText wanted();

    /**
     * Takes the verification of a window.
     *
     * @param more whether its text goes on, so that another thread could verify this meanwhile
     */
    FutureTask<VerifiedWindow> verify(Callable<VerifiedWindow> work, boolean more);
  }

  /** A window's passage, if it is worth passing on, and what the next window may need to know. */
  record VerifiedWindow(@Nullable Passage passage, Lookback lookback) {}

  /** A window of more bytes than this is one long line, which is not worth a copy. */
  private static final int MAX_COPIED_BYTES = 4 << 20;

  private final CompiledQuery query;
  private final WindowCutter cutter;
  private final SearchContext context;
  private final OrderedExecutor executor;
  private final int maxWindowBytes;
  private Utf8Buffer buffer = new Utf8Buffer();

  /** Null unless the query judges whole documents. */
  private final @Nullable ScannedLayouts layouts;

  private WindowConsumer consumer;
  private String sourceName = "";
  private boolean archive;
  private boolean attachmentsMayFollow;
  private TextOrigin origin = new TextOrigin("", 0, 0, 0, null, null, null);

  /** Up to this offset the buffer holds context. The text after it has not been verified yet. */
  private int from;

  /** With no bound on the reach: how many bytes at the end of the buffer no window can end in. */
  private int unfinishedBytes;

  /**
   * Whether the rest of the current text is passed over, because it has a line that is too long.
   */
  private boolean overlong;

  private TextPosition position = TextPosition.START;
  private @Nullable FutureTask<VerifiedWindow> previous;

  WindowingSink(
      CompiledQuery query,
      SearchContext context,
      OrderedExecutor executor,
      int maxWindowBytes,
      WindowConsumer consumer) {
    this.query = query;
    cutter = query.cutter();
    this.context = context;
    this.executor = executor;
    this.consumer = consumer;
    this.maxWindowBytes = maxWindowBytes;
    layouts = Selection.needsWholeDocuments(query.targets().query()) ? new ScannedLayouts() : null;
  }

  void begin(ScanSource source, long number, WindowConsumer to) {
    consumer = to;
    sourceName = source.name();
    archive = false;
    attachmentsMayFollow = false;
    origin = new TextOrigin(sourceName, number, 0, 0, null, null, null);
    if (layouts != null) {
      layouts.startDocument(sourceName);
    }
  }

  @Override
  public void document(String member) {
    startText(member.isEmpty() ? sourceName : sourceName + member, 0, null, null);
    if (layouts != null) {
      layouts.startDocument(origin.document());
    }
    if (!member.isEmpty() && !archive) {
      archive = true;
      consumer.expectMembers();
    }
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    startText(origin.document(), number, id, field);
  }

  @Override
  public void expectAttachments() {
    attachmentsMayFollow = true;
  }

  private void startText(
      String document, long record, @Nullable String id, @Nullable String field) {
    endText();
    origin = new TextOrigin(document, origin.source(), origin.text() + 1, record, id, field, null);
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    if (!consumer.wants(origin.document())) {
      forgetText();
      if (archive || attachmentsMayFollow) {
        return;
      }
      throw new Stopped(null);
    }
    if (overlong) {
      return;
    }
    buffer.append(utf8, offset, offset + length);
    if (!cutter.isBounded()) {
      int lineBreak =
          cutter.staysWithinLines() ? LineBreaks.lastBreak(utf8, offset, offset + length) : -1;
      unfinishedBytes =
          lineBreak < 0 ? unfinishedBytes + length : offset + length - (lineBreak + 1);
    }
    if (awaitsLayout()) {
      return;
    }
    int verifiedUntil = from;
    int own = Math.min(maxWindowBytes, context.windowBytes(cutter));
    if (!cutter.isBounded()) {
      cutWholeLines(own);
      return;
    }
    while (buffer.length() - from > own + cutter.reach() + Utf8.MAX_CHARACTER_BYTES) {
      int to = cutter.endOfWindow(buffer.bytes(), from, own, buffer.length());
      if (cutter.needsTextAfter(buffer.bytes(), to, buffer.length())) {
        break;
      }
      cut(to);
    }
    if (from > verifiedUntil) {
      dropOldContext();
    }
  }

  /**
   * The start of a text may have to show what kind of record it is before any of it is passed on.
   */
  private boolean awaitsLayout() {
    return layouts != null && layouts.needsMoreOf(origin, buffer.length());
  }

  /** Cuts windows of whole lines, which need no context. */
  private void cutWholeLines(int own) {
    while (buffer.length() - from > own && buffer.length() - from > unfinishedBytes) {
      cut(cutter.endOfWindow(buffer.bytes(), from, own, buffer.length() - unfinishedBytes));
    }
    if (from > 0) {
      dropOldContext();
    }
    if (unfinishedBytes > WindowCutter.MAX_WHOLE_BYTES) {
      context.skipOverlong(origin.document());
      buffer = new Utf8Buffer();
      endText();
      overlong = true;
    }
  }

  @Override
  public void pause() {
    if (awaitsLayout()) {
      return;
    }
    byte[] text = buffer.bytes();
    int end = buffer.length();
    // Where a match can cross lines, the latest text has to wait for the context after it.
    int ready =
        cutter.staysWithinLines()
            ? end - unfinishedBytes
            : cutter.meter().takeBackwards(text, from, end);
    int lineBreak = LineBreaks.lastBreak(text, from, ready);
    if (lineBreak >= 0 && !cutter.needsTextAfter(text, lineBreak + 1, end)) {
      cut(lineBreak + 1);
      dropOldContext();
    }
  }

  /** Verifies what is left of the current text. */
  void endText() {
    if (buffer.length() > 0 || previous != null) {
      submit(
          cutter.window(buffer.bytes(), 0, from, buffer.length(), buffer.length()),
          /* more= */ false);
    }
    forgetText();
  }

  private void forgetText() {
    buffer.clear();
    from = 0;
    unfinishedBytes = 0;
    overlong = false;
    position = TextPosition.START;
    previous = null;
  }

  /** Hands on a window that ends at {@code to}, as a copy, since the buffer is reused. */
  private void cut(int to) {
    Window window = cutter.window(buffer.bytes(), 0, from, to, buffer.length());
    int start = window.start();
    if (!cutter.isBounded() && to - from > MAX_COPIED_BYTES) {
      handOverBuffer(window);
      return;
    }
    byte[] copy = Arrays.copyOfRange(buffer.bytes(), start, window.end());
    submit(new Window(copy, 0, from - start, to - start, copy.length), /* more= */ true);
    position = position.after(buffer.bytes(), from, to);
    from = to;
  }

  /** Hands on a window that needs no context with the buffer itself, and goes on in a new one. */
  private void handOverBuffer(Window window) {
    Utf8Buffer rest = new Utf8Buffer();
    rest.append(buffer.bytes(), window.to(), buffer.length());
    submit(window, /* more= */ true);
    position = position.after(buffer.bytes(), from, window.to());
    buffer = rest;
    from = 0;
  }

  private void dropOldContext() {
    int start = cutter.isBounded() ? cutter.meter().takeBackwards(buffer.bytes(), 0, from) : from;
    buffer.drop(start);
    from -= start;
  }

  private boolean isWantedForItsText(Window window, boolean more) {
    return switch (consumer.wanted()) {
      case NOTHING -> false;
      case MATCHING_LINES ->
          !cutter.staysWithinLines()
              || position.column() > 0
              || (more && window.text()[window.to() - 1] != '\n');
      case CONTEXT_LINES -> true;
    };
  }

  private void submit(Window window, boolean more) {
    if (layouts != null && origin.whole() == null) {
      origin = origin.partOf(layouts.wholeOf(origin, buffer));
    }
    FutureTask<VerifiedWindow> before = previous;
    Lookback lookback =
        before == null ? Lookback.NOTHING_BEFORE : new AwaitedLookback(executor, before);
    boolean forItsText = (more || before != null) && isWantedForItsText(window, more);
    TextOrigin text = origin;
    TextPosition start = position;
    previous =
        consumer.verify(
            () -> {
              WindowResult result = query.verify(window, lookback, context);
              boolean wanted = forItsText || result.spans().size() > 0;
              return new VerifiedWindow(
                  wanted ? Passage.of(text, start, window, result.spans(), !more) : null,
                  result.lookbackAfter(lookback));
            },
            more);
  }

  /** Waits for the window before, but only if it is asked something. */
  private record AwaitedLookback(OrderedExecutor executor, FutureTask<VerifiedWindow> before)
      implements Lookback {
    @Override
    public boolean rose(int target) {
      return executor.await(before).lookback().rose(target);
    }

    @Override
    public int overhang(int target) {
      return executor.await(before).lookback().overhang(target);
    }
  }
}
