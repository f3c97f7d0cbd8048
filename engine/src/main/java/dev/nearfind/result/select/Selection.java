package dev.nearfind.result.select;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import java.util.concurrent.atomic.LongAdder;

/**
 * Applies the options of a query that judge a match by the other matches. Searches of strings,
 * streams and indexes all go through here.
 */
public final class Selection {
  private Selection() {}

  /** Returns whether the origins of a query's passages have to name their whole documents. */
  public static boolean needsWholeDocuments(Query query) {
    return query.judgesWholeDocuments() || query.matchesNames();
  }

  /** Returns whether a query has any such option. */
  public static boolean isNeeded(Query query) {
    return query.matchesNames()
        || query.reportsBestPerPlace()
        || !query.nearPatterns().isEmpty()
        || PatternConditions.existIn(query);
  }

  /**
   * Returns the passages of a source with only the matches that are kept. Closing that closes the
   * source.
   *
   * @param maxMemory the most bytes of waiting passages in memory; the rest go to a temporary file
   */
  public static PassageSource of(PassageSource source, Targets targets, long maxMemory) {
    PassageSource kept = withoutPatternConditions(source, targets, maxMemory);
    return PatternConditions.existIn(targets.query())
        ? new RequiredPatternsFilter(kept, targets, new PassageSpool(maxMemory))
        : kept;
  }

  /** As {@link #of}, but leaves required and excluded patterns for the caller to judge. */
  public static PassageSource withoutPatternConditions(
      PassageSource source, Targets targets, long maxMemory) {
    Query query = targets.query();
    PassageSource kept = source;
    if (query.matchesNames()) {
      kept =
          new OverlapFilter(
              new DependentMatchFilter(kept, targets, new PassageSpool(maxMemory)), targets);
    }
    kept = query.reportsBestPerPlace() ? new BestPerPlaceFilter(kept, targets) : kept;
    return query.nearPatterns().isEmpty() ? kept : new NearFilter(kept, targets, maxMemory);
  }

  /**
   * Returns passages that are ready for fingerprints, if the options need those, and that lack the
   * matches of the baseline. Closing that closes the source.
   *
   * @param dropped counts the matches that are in the baseline
   */
  public static PassageSource withFingerprints(
      PassageSource source, Targets targets, SearchOptions options, LongAdder dropped) {
    if (!options.hasFingerprints() && options.baseline().isEmpty()) {
      return source;
    }
    PassageSource ready = new MarginReader(source, PassageSpool.MAX_MEMORY_BYTES);
    return options.baseline().isEmpty()
        ? ready
        : new BaselineFilter(ready, targets, options.baseline(), dropped);
  }
}
