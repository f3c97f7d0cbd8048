package dev.nearfind.result.select;

import dev.nearfind.Query;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;

/**
 * Applies the options of a query that judge a match by the other matches. Searches of strings,
 * streams and indexes all go through here.
 */
public final class Selection {
  private Selection() {}

  /** Returns whether a query has any such option. */
  public static boolean isNeeded(Query query) {
    return query.reportsBestPerPlace() || PatternConditions.existIn(query);
  }

  /**
   * Returns the passages of a source with only the matches that are kept. Closing that closes the
   * source.
   *
   * @param maxMemory the most bytes of waiting passages in memory; the rest go to a temporary file
   */
  public static PassageSource of(PassageSource source, Targets targets, long maxMemory) {
    Query query = targets.query();
    PassageSource kept =
        query.reportsBestPerPlace() ? new BestPerPlaceFilter(source, targets) : source;
    return PatternConditions.existIn(query)
        ? new RequiredPatternsFilter(kept, targets, new PassageSpool(maxMemory))
        : kept;
  }
}
