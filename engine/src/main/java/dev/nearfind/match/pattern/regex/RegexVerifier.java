package dev.nearfind.match.pattern.regex;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.regex.factor.ClassRunScanner;
import dev.nearfind.match.window.CandidateRegions;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.Utf8;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the hits of expressions in a window, widens them to regions that no span can leave, and
 * chooses the matches in each region.
 *
 * <p>Matches do not overlap, so where one lies can depend on all the text before it, as with {@code
 * \d{4}} in a long row of digits. Where an expression has no longest match, a window has whole
 * lines. Otherwise it asks its lookback, and only if some span crosses its start.
 */
final class RegexVerifier
    implements WindowVerifier, ClassRunScanner.Sink, CandidateRegions.Visitor {
  /** Beyond this many hits in a window each is widened, so that they merge and take no memory. */
  private static final int MAX_SEPARATE_HITS = 1 << 20;

  private static final int WIDENED_HIT_BYTES = 128 << 10;

  /** Around a hit of a shorter expression, it pays to see whether each character is one byte. */
  private static final int SHORT_MATCH = 256;

  private final RegexTargets targets;
  private final WorkCounter work = new WorkCounter();
  private final MatcherCache matchers;
  private final HitFinder finder;
  private final CandidateRegions hits;

  /** The parts of the window in which single targets are to be sought, and the plan of each. */
  private final CandidateRegions parts;

  private final Map<Integer, RegexPlan> partPlans = new HashMap<>();
  private final CandidateRegions.Visitor partSeeker = new PartSeeker();

  private Window window = Window.EMPTY;
  private Lookback lookback = Lookback.NOTHING_BEFORE;
  private WindowResult result = WindowResult.create();

  // The region that is being widened by one hit after another. Its target is -1 if there is none.
  private int regionTarget;
  private int regionFrom;
  private int regionTo;

  RegexVerifier(RegexTargets targets, boolean vectors) {
    this.targets = targets;
    matchers = new MatcherCache(targets, work);
    finder = new HitFinder(targets, matchers, this, work, vectors);
    hits = new CandidateRegions(targets.size());
    parts = new CandidateRegions(targets.size());
  }

  @Override
  public void begin(Window given, SearchContext context) {
    context.checkpoint();
    window = given;
    result = result.isEmpty() ? result : WindowResult.create();
    hits.clear();
    parts.clear();
    partPlans.clear();
    work.countBytes(given.to() - given.from());
    work.begin(context, targets.size());
  }

  @Override
  public void seek(SeekPlan plan) {
    finder.find(((RegexPlan) plan).choice(), window, window.start(), window.end());
  }

  /** Parts wait to be merged, since each is sought with a context that may be a very long line. */
  @Override
  public void seek(int target, SeekPlan plan, int from, int to) {
    parts.add(target, from, to);
    partPlans.put(target, (RegexPlan) plan);
  }

  private final class PartSeeker implements CandidateRegions.Visitor {
    @Override
    public void check(int target, int from, int to) {
      Window part = targets.cutter().window(window.text(), window.start(), from, to, window.end());
      work.charge(target, (to - from) / Long.BYTES);
      finder.find(requireNonNull(partPlans.get(target)).choice(), window, part.start(), part.end());
    }
  }

  @Override
  public void addHit(int target, int from, int to) {
    work.countHits(1);
    int margin = hits.size() < MAX_SEPARATE_HITS ? 0 : WIDENED_HIT_BYTES;
    hits.add(
        target,
        Math.max(window.start(), from - margin),
        Math.min(window.end() - margin, to) + margin);
  }

  /** A span that crosses the window's start may have no hit within the window. */
  @Override
  public boolean needsTextBefore() {
    return true;
  }

  @Override
  public WindowResult finish(Lookback before) {
    lookback = before;
    parts.drain(partSeeker);
    regionTarget = -1;
    hits.drain(this);
    verifyRegion();
    window = Window.EMPTY;
    lookback = Lookback.NOTHING_BEFORE;
    if (result.isEmpty()) {
      return WindowResult.NOTHING;
    }
    result.spans().sort();
    work.countVerifications(0, result.spans().size());
    return result;
  }

  /** Takes the next hits, which come by target and place, and widens them by the longest match. */
  @Override
  public void check(int target, int from, int to) {
    byte[] text = window.text();
    boolean goesOn = target == regionTarget;
    long reach = reachInBytes(target, from, to);
    int start = Utf8.floor(text, (int) Math.max(window.start(), from - reach), window.start());
    int end = Utf8.ceiling(text, (int) Math.min(window.end(), to + reach), window.end());
    if (!targets.crossesLines(target)) {
      // What the region covers already need not be searched for line breaks again.
      int covered = goesOn ? regionTo : start;
      start = Math.max(start, LineBreaks.lastBreak(text, Math.max(start, covered), from) + 1);
      int lineEnd = LineBreaks.firstBreak(text, Math.max(to, covered), end);
      end = lineEnd < 0 ? end : lineEnd;
    }
    if (goesOn && start <= regionTo) {
      regionTo = Math.max(regionTo, end);
      return;
    }
    verifyRegion();
    regionTarget = target;
    regionFrom = start;
    regionTo = end;
  }

  /** Returns how far a span can reach on each side of some hits. */
  private long reachInBytes(int target, int from, int to) {
    long characters = targets.longestMatch(target);
    boolean ascii =
        characters <= SHORT_MATCH
            && Utf8.isAscii(
                window.text(),
                (int) Math.max(window.start(), from - characters),
                (int) Math.min(window.end(), to + characters));
    return ascii ? characters : characters * Utf8.MAX_CHARACTER_BYTES;
  }

  private void verifyRegion() {
    if (regionTarget < 0 || regionTo <= window.from() || regionFrom >= window.to()) {
      return;
    }
    ExpressionMatcher matcher = matchers.get(regionTarget);
    int from = regionFrom;
    if (from < window.from() && targets.cutter().isBounded()) {
      boolean crossed = matcher.anySpanCrosses(window, from, window.from(), regionTo);
      from = window.from() + (crossed ? lookback.overhang(regionTarget) : 0);
      noteOverhang(from);
    }
    SpanList spans = result.spans();
    int first = spans.size();
    matcher.find(window, from, regionTo, spans);
    work.countVerifications(1, 0);
    int kept = first;
    for (int i = first; i < spans.size(); i++) {
      if (window.owns(spans.start(i))) {
        noteOverhang(spans.end(i));
        spans.set(kept++, spans.start(i), spans.end(i), regionTarget, spans.rank(i));
      }
    }
    spans.truncate(kept);
  }

  private void noteOverhang(int matchEnd) {
    if (matchEnd > window.to()) {
      result.overhangs().put(regionTarget, matchEnd - window.to());
    }
  }

  @Override
  public WorkCounter work() {
    return work;
  }
}
