package dev.nearfind.match.pattern.literal;

import dev.nearfind.Query;
import dev.nearfind.match.form.ComparedText;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.match.window.Window;
import dev.nearfind.text.unicode.Nucleotides;
import java.util.function.IntPredicate;

/**
 * Says where the matches of a target may start and end: at the edges of words, if the query asks
 * for whole words, and beside its flanks. It looks at one window of compared text at a time.
 */
final class SpanBoundaries implements IntPredicate {
  private static final byte[] NO_FLANK = {};

  private final LiteralTargets targets;
  private final ComparedText compared;
  private final boolean wholeWords;

  /**
   * The flank before a match and the one after it, first on the forward strand and then reversed.
   */
  private final byte[][] flanks = {NO_FLANK, NO_FLANK, NO_FLANK, NO_FLANK};

  private Window window = Window.EMPTY;
  private byte[] before = NO_FLANK;
  private byte[] after = NO_FLANK;
  private boolean crossesLines;

  SpanBoundaries(LiteralTargets targets, ComparedText compared) {
    this.targets = targets;
    this.compared = compared;
    Query query = targets.query();
    wholeWords = query.matchesWholeWords();
    flanks[0] = targets.form().convert(query.precedingText());
    flanks[1] = targets.form().convert(query.followingText());
    if (query.matchesBothStrands()) {
      flanks[2] = targets.form().convert(Nucleotides.reverseComplement(query.followingText()));
      flanks[3] = targets.form().convert(Nucleotides.reverseComplement(query.precedingText()));
    }
  }

  /** Returns whether any span is ruled out. */
  boolean restrictSpans() {
    return wholeWords || flanks[0].length > 0 || flanks[1].length > 0;
  }

  void setWindow(Window window) {
    this.window = window;
  }

  /** Takes the target that is judged from now on. Flanks do not apply to an excluded pattern. */
  void setTarget(int target) {
    int strand = targets.isReverse(target) ? 2 : 0;
    before = targets.isExcluded(target) ? NO_FLANK : flanks[strand];
    after = targets.isExcluded(target) ? NO_FLANK : flanks[strand + 1];
    crossesLines = targets.crossesLines(target);
  }

  boolean allowSpan(int start, int end) {
    return mayStart(start) && mayEnd(end);
  }

  boolean mayStart(int at) {
    return (!wholeWords || compared.startsWord(at)) && occursAt(before, at - before.length);
  }

  boolean mayEnd(int at) {
    return (!wholeWords || compared.endsWord(at)) && occursAt(after, at);
  }

  /** The same as {@link #mayStart}, for {@link EditDistance#findStart}. */
  @Override
  public boolean test(int start) {
    return mayStart(start);
  }

  private boolean occursAt(byte[] flank, int at) {
    if (at < window.start() || flank.length > window.end() - at) {
      return false;
    }
    for (int i = 0; i < flank.length; i++) {
      byte b = window.text()[at + i];
      if (!targets.classes().accepts(flank[i], b) || (b == '\n' && !crossesLines)) {
        return false;
      }
    }
    return true;
  }
}
