package dev.nearfind.match.pattern.regex;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.exact.ExactMatcher;
import dev.nearfind.match.exact.FingerprintBatch;
import dev.nearfind.match.pattern.regex.factor.ClassRunScanner;
import dev.nearfind.match.pattern.regex.factor.Needles;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.FoldableCharacters;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.Folding;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the scanners that a plan has chosen, and reports their hits. It belongs to one thread. */
final class HitFinder implements ExactMatcher.Sink {
  /** Needles are sought in so much text at a time, which bounds the copy that folding makes. */
  private static final int CHUNK_BYTES = 256 << 10;

  private static final int NEEDLE_BYTES = Needles.MAX_LENGTH * Utf8.MAX_CHARACTER_BYTES;

  /** Searches that run at once may take turns with this finder, each with a plan of its own. */
  private static final int MAX_SHARED_DFAS = 2;

  private final RegexTargets targets;
  private final MatcherCache matchers;
  private final ClassRunScanner.Sink hits;
  private final WorkCounter work;
  private final @Nullable FoldedText folded;
  private final FingerprintBatch batch = new FingerprintBatch();
  private final Map<ScannerChoice, SharedDfas> sharedDfas = new HashMap<>();
  private @Nullable ScannerChoice running;

  HitFinder(
      RegexTargets targets,
      MatcherCache matchers,
      ClassRunScanner.Sink hits,
      WorkCounter work,
      boolean vectors) {
    this.targets = targets;
    this.matchers = matchers;
    this.hits = hits;
    this.work = work;
    folded =
        targets.folding() == Folding.NONE
            ? null
            : new FoldedText(new FoldableCharacters(targets.folding(), null), vectors);
  }

  /** Reports hits so that every span in a range of a window overlaps one of its target's. */
  void find(ScannerChoice choice, Window window, int from, int to) {
    if (choice.hasNeedles()) {
      running = choice;
      findNeedles(choice.matcher, window.text(), from, to);
    }
    for (int i = 0; i < choice.runScanners.size(); i++) {
      int target = choice.targetsByRun.get(i);
      if (!choice.runScanners.get(i).scan(window.text(), from, to, target, hits)) {
        matchers.get(target).scanner(hits).scan(window, from, to);
      }
    }
    if (choice.targetsByDfa.size() == 1) {
      matchers.get(choice.targetsByDfa.get(0)).scanner(hits).scan(window, from, to);
    } else if (choice.targetsByDfa.size() > 1) {
      sharedDfasOf(choice).scan(window, from, to);
    }
  }

  private void findNeedles(ExactMatcher matcher, byte[] text, int from, int to) {
    for (int start = from; start < to; ) {
      int next = to - start <= CHUNK_BYTES ? to : Utf8.ceiling(text, start + CHUNK_BYTES, to);
      int end = to - next <= NEEDLE_BYTES ? to : Utf8.ceiling(text, next + NEEDLE_BYTES, to);
      if (folded == null) {
        matcher.find(text, start, end, this);
      } else {
        folded.fold(text, start, end);
        matcher.find(folded.bytes(), 0, folded.length(), this);
      }
      start = next;
    }
  }

  private SharedDfas sharedDfasOf(ScannerChoice choice) {
    SharedDfas dfas = sharedDfas.get(choice);
    if (dfas == null) {
      if (sharedDfas.size() == MAX_SHARED_DFAS) {
        sharedDfas.clear();
      }
      dfas = new SharedDfas(targets, choice.targetsByDfa.toArray(), hits, work);
      sharedDfas.put(choice, dfas);
    }
    return dfas;
  }

  @Override
  public void found(int needle, int start) {
    requireNonNull(running)
        .reportHit(needle, folded == null ? start : folded.toOriginal(start), hits);
  }

  @Override
  public void checkpoint() {
    work.checkpoint();
  }

  @Override
  public FingerprintBatch batch() {
    return batch;
  }
}
