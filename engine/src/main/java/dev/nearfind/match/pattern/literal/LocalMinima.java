package dev.nearfind.match.pattern.literal;

import dev.nearfind.Query;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.edit.EditDistance;
import dev.nearfind.match.edit.HammingDistance;
import dev.nearfind.match.form.ComparedText;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.match.window.CandidateRegions;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Optional;

/**
 * Turns a region of text into the approximate matches of one target. With D(e) as the fewest errors
 * of a span that ends at e, it keeps one match for each place:
 *
 * <ol>
 *   <li>an end where D is 0, or the last end of a run of equal D with higher values on both sides;
 *   <li>of those that share a start, the one with the fewest errors, and then the longest.
 * </ol>
 */
final class LocalMinima implements CandidateRegions.Visitor {
  private final LiteralTargets targets;

  private final SpanBoundaries boundaries;
  private final WorkCounter work;
  private final boolean allEnds;
  private final EditDistance edits;
  private final HammingDistance replacements;

  /** The ends in the region where D is within k, and D there. Everywhere else it is higher. */
  private final IntList ends = new IntList();

  private final IntList errors = new IntList();
  private int loaded = -1;

  private Window window = Window.EMPTY;
  private Lookback lookback = Lookback.NOTHING_BEFORE;
  private SearchContext context = new SearchContext(Optional.empty());
  private WindowResult result = WindowResult.NOTHING;

  LocalMinima(LiteralTargets targets, ComparedText compared, WorkCounter work) {
    this.work = work;
    this.targets = targets;
    Query query = targets.query();

    boundaries = new SpanBoundaries(targets, compared);
    replacements = new HammingDistance(targets.classes());
    allEnds = query.reportsAllEnds();
    edits = new EditDistance(targets.errorModel().allowsSwaps(), targets.classes());
  }

  /** Starts on a window, whose regions will fill a result. */
  void begin(Window window, Lookback lookback, SearchContext context, WindowResult result) {
    this.window = window;
    boundaries.setWindow(window);
    this.lookback = lookback;
    this.context = context;
    this.result = result;
  }

  @Override
  public void check(int target, int from, int to) {
    work.charge(target, Costs.Seeds.REGION + (long) Costs.Seeds.CHECKED_BYTE * (to - from));

    if (target != loaded) {
      load(target);
    }
    if (keepsLength(target)) {
      addWindowsWithinK(target, from, to);
      return;
    }
    ends.truncate(0);
    errors.truncate(0);
    edits.findEnds(window.text(), from, to, ends, errors);
    if (boundaries.restrictSpans()) {
      keepAllowedSpans();
    }
    int firstSpan = result.spans().size();
    for (int first = 0, last; first < ends.size(); first = last + 1) {
      last = first;
      while (!allEnds
          && errors.get(last) > 0
          && adjacent(last)
          && errors.get(last + 1) == errors.get(last)) {
        last++;
      }
      judgeRun(target, first, last, firstSpan);
    }
  }

  /** Returns whether all matches of a target are as long as it is. */
  private boolean keepsLength(int target) {
    return targets.errorModel().keepsLength(targets.maxErrors(target));
  }

  private void load(int target) {
    boundaries.setTarget(target);
    PackedByteStrings strings = targets.strings();
    int k = targets.maxErrors(target);
    boolean crosses = targets.crossesLines(target);
    if (keepsLength(target)) {
      replacements.load(strings.bytes(), strings.start(target), strings.end(target), k, crosses);
    } else {
      edits.load(strings.bytes(), strings.start(target), strings.end(target), k, crosses);
    }
    loaded = target;
  }

  private void addWindowsWithinK(int target, int from, int to) {
    byte[] text = window.text();
    // Each start may compare the whole target.
    boolean isLong = targets.characters(target) > 16 * Long.SIZE;
    int lastStart = Math.min(window.to() - 1, to - targets.characters(target));
    for (int at = Math.max(from, window.from()); at <= lastStart; at = Utf8.next(text, at, to)) {
      if (isLong) {
        context.checkpoint();
      }
      int count = replacements.errorsAt(text, at, to);
      if (count >= 0 && boundaries.allowSpan(at, replacements.end())) {
        result.spans().add(at, replacements.end(), target, count);
      }
    }
  }

  /**
   * Takes D over the allowed spans only. That is never lower, so no further end can come within k.
   */
  private void keepAllowedSpans() {
    int kept = 0;
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.get(i);
      if (boundaries.mayEnd(end) && startOf(end) >= 0) {
        ends.set(kept, end);
        errors.set(kept++, edits.errorsOfStart());
      }
    }
    ends.truncate(kept);
    errors.truncate(kept);
  }

  private int startOf(int end) {
    if (targets.characters(loaded) > Long.SIZE) {
      context.checkpoint();
    }
    return edits.findStart(window.text(), window.start(), end, boundaries);
  }

  /** Returns whether the end after the i-th is one character further. */
  private boolean adjacent(int i) {
    return i + 1 < ends.size()
        && Utf8.next(window.text(), ends.get(i), window.end()) == ends.get(i + 1);
  }

  /** Applies rule 1 to a run of ends with equal D. */
  private void judgeRun(int target, int first, int last, int firstSpan) {
    int count = errors.get(last);
    int end = ends.get(last);
    boolean needsMinimum = count > 0 && !allEnds;
    // D is known only from the start of the own range on. A run that reaches there began earlier.
    boolean unseen = ends.get(first) <= window.from();
    if (needsMinimum) {
      boolean rose = !unseen && first > 0 && adjacent(first - 1) && errors.get(first - 1) < count;
      if (ends.get(first) <= window.to() && end >= window.to() && (unseen || rose)) {
        (unseen ? result.unbroken() : result.risen()).add(target);
      }
      if (rose || (adjacent(last) && errors.get(last + 1) < count)) {
        return;
      }
    }
    if (end <= window.from()) {
      return;
    }
    int start = count == 0 ? end - targets.strings().length(target) : startOf(end);
    if (window.owns(start) && !(needsMinimum && unseen && lookback.rose(target))) {
      keepBestOfStart(target, start, end, count, firstSpan);
    }
  }

  /** Applies rule 2. Ends come in order, and spans that share a start end within 2k characters. */
  private void keepBestOfStart(int target, int start, int end, int count, int firstSpan) {
    SpanList spans = result.spans();
    int nearest = end - 2 * targets.maxErrors(target) * Utf8.MAX_CHARACTER_BYTES;
    for (int i = spans.size() - 1; !allEnds && i >= firstSpan && spans.end(i) >= nearest; i--) {
      if (spans.start(i) == start) {
        if (count <= spans.errors(i)) {
          spans.set(i, start, end, target, count);
        }
        return;
      }
    }
    spans.add(start, end, target, count);
  }
}
