package dev.nearfind.match.query;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Runs the verifiers of both parts of {@link JoinedPatterns}, and merges their matches. */
final class JoinedVerifier implements WindowVerifier {
  private final JoinedTargets targets;
  private final WindowVerifier[] parts;
  private final WorkCounter work = new WorkCounter();

  JoinedVerifier(JoinedTargets targets, WindowVerifier main, WindowVerifier literals) {
    this.targets = targets;
    parts = new WindowVerifier[] {main, literals};
  }

  @Override
  public void begin(Window window, SearchContext context) {
    work.countBytes(window.to() - window.from());
    for (WindowVerifier part : parts) {
      part.begin(window, context);
    }
  }

  @Override
  public void seek(SeekPlan plan) {
    for (int part = 0; part < parts.length; part++) {
      SeekPlan own = ((JoinedPatterns.Plan) plan).parts()[part];
      if (own != null) {
        parts[part].seek(own);
      }
    }
  }

  @Override
  public void seek(int target, SeekPlan plan, int from, int to) {
    int part = targets.part(target);
    SeekPlan own = requireNonNull(((JoinedPatterns.Plan) plan).parts()[part]);
    parts[part].seek(targets.ownIndex(target), own, from, to);
  }

  @Override
  public boolean needsTextBefore() {
    return parts[0].needsTextBefore() || parts[1].needsTextBefore();
  }

  @Override
  public WindowResult finish(Lookback lookback) {
    WindowResult joined = WindowResult.NOTHING;
    for (int i = 0; i < parts.length; i++) {
      int part = i;
      IntUnaryOperator joinedIndex = own -> targets.joinedIndex(part, own);
      WindowResult result = parts[part].finish(new PartLookback(lookback, joinedIndex));
      work.takeOver(parts[part].work(), joinedIndex);
      if (!result.isEmpty()) {
        joined = joined.isEmpty() ? WindowResult.create() : joined;
        result.spans().renumberTargets(joinedIndex);
        joined.spans().addAll(result.spans());
        for (int own : result.risen()) {
          joined.risen().add(joinedIndex.applyAsInt(own));
        }
        for (Map.Entry<Integer, Integer> own : result.overhangs().entrySet()) {
          joined.overhangs().put(joinedIndex.applyAsInt(own.getKey()), own.getValue());
        }
        for (int own : result.unbroken()) {
          joined.unbroken().add(joinedIndex.applyAsInt(own));
        }
      }
    }
    joined.spans().sort();
    return joined;
  }

  @Override
  public WorkCounter work() {
    return work;
  }

  /** A lookback for one part, which knows its targets by their own indexes. */
  private record PartLookback(Lookback joined, IntUnaryOperator joinedIndex) implements Lookback {
    @Override
    public boolean rose(int own) {
      return joined.rose(joinedIndex.applyAsInt(own));
    }

    @Override
    public int overhang(int own) {
      return joined.overhang(joinedIndex.applyAsInt(own));
    }
  }
}
