package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.search.BlockWindowReader.BlockWindow;
import dev.nearfind.store.filter.IndexPlan;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Verifies the blocks before a window, one by one, as far back as an answer depends on them. */
final class StoredLookback implements Lookback {
  /** What the lookbacks of one search have in common. Thread-safe. */
  static final class Shared {
    private final CompiledQuery query;
    private final IndexPlan plan;
    private final IndexSnapshot snapshot;
    private final SearchContext context;

    /**
     * The overhangs at the ends of the windows that had to look back, so that the next need not go
     * as far.
     */
    private final Map<Place, Integer> overhangs = new ConcurrentHashMap<>();

    Shared(CompiledQuery query, IndexPlan plan, IndexSnapshot snapshot, SearchContext context) {
      this.query = query;
      this.plan = plan;
      this.snapshot = snapshot;
      this.context = context;
    }
  }

  /** A target at the start of a block. */
  private record Place(long source, long ordinal, int target) {}

  /** Gives one overhang, and notes whether that was asked for. */
  private static final class Assumed implements Lookback {
    final int overhang;
    boolean asked;

    Assumed(int overhang) {
      this.overhang = overhang;
    }

    @Override
    public boolean rose(int target) {
      return false;
    }

    @Override
    public int overhang(int target) {
      asked = true;
      return overhang;
    }
  }

  private final Shared shared;
  private final ExtentRange extent;
  private final long first;
  private final List<Integer> askedTargets = new ArrayList<>();

  /** The window that asks is still in use, so this needs a reader of its own. */
  private @Nullable BlockWindowReader reader;

  /** Whether the block that was verified last starts its text. */
  private boolean atStartOfText;

  private StoredLookback(Shared shared, ExtentRange extent, long first) {
    this.shared = shared;
    this.extent = extent;
    this.first = first;
  }

  /** Finishes the window of a verifier, whose first block has the ordinal {@code first}. */
  static WindowResult finish(
      WindowVerifier verifier, ExtentRange extent, long first, BlockWindow window, Shared shared) {
    if (window.head().position().bytes() == 0) {
      return verifier.finish(NOTHING_BEFORE);
    }
    StoredLookback lookback = new StoredLookback(shared, extent, first);
    WindowResult result = verifier.finish(lookback);
    for (int target : lookback.askedTargets) {
      shared.overhangs.put(
          lookback.place(window.end(), target), result.overhangs().getOrDefault(target, 0));
    }
    return result;
  }

  private Place place(long ordinal, int target) {
    return new Place(extent.extent().source(), ordinal, target);
  }

  @Override
  public boolean rose(int target) {
    for (long ordinal = first - 1; ; ordinal--) {
      WindowResult result = verifyBlock(ordinal, target, NOTHING_BEFORE);
      if (!result.unbroken().contains(target) || atStartOfText) {
        return result.risen().contains(target);
      }
    }
  }

  /** Goes back to a block whose overhang is known or does not matter, and from there forwards. */
  @Override
  public int overhang(int target) {
    askedTargets.add(target);
    long ordinal = first;
    Integer overhang;
    while ((overhang = shared.overhangs.get(place(ordinal, target))) == null) {
      Assumed none = new Assumed(0);
      overhang = overhangAfter(ordinal - 1, target, none);
      if (!none.asked) {
        break;
      }
      ordinal--;
    }
    for (; ordinal < first; ordinal++) {
      overhang = overhangAfter(ordinal, target, new Assumed(overhang));
    }
    return overhang;
  }

  private int overhangAfter(long ordinal, int target, Lookback before) {
    return verifyBlock(ordinal, target, before).overhangs().getOrDefault(target, 0);
  }

  private WindowResult verifyBlock(long ordinal, int target, Lookback before) {
    if (reader == null) {
      reader = new BlockWindowReader(shared.query.cutter(), shared.snapshot);
    }
    try {
      BlockWindow read =
          requireNonNull(reader.read(extent, ordinal, ordinal + 1, /* withTextBefore= */ true));
      atStartOfText = read.head().position().bytes() == 0;
      WindowVerifier verifier = shared.query.borrow();
      verifier.begin(read.window(), shared.context);
      verifier.seek(target, shared.plan.ownPlan(target), read.window().from(), read.window().to());
      WindowResult result = verifier.finish(before);
      shared.query.giveBack(verifier, shared.context);
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
