package dev.nearfind.frontend.index;

import static java.util.Objects.requireNonNullElse;

import dev.nearfind.Environment;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import java.io.IOException;
import java.nio.file.Path;

/** What the front ends tell users about an index in the format of an earlier release. */
public final class IndexUpgrades {
  /** The version of the format that this release writes. */
  public static final int CURRENT_VERSION = IndexFormat.CURRENT.version();

  /** The warning for a loose search of an index that {@link #lacksLooseGrams}. */
  public static final String SLOW_LOOSE_SEARCH =
      "this index is of release 1.0.0, so a loose search reads all its text; 'nearfind index' upgrades it";

  private IndexUpgrades() {}

  /** Returns whether there is an index in a folder which the next update will upgrade. */
  public static boolean isDue(Path folder, Environment environment) {
    return formatOf(folder, environment) != IndexFormat.CURRENT;
  }

  /** Returns whether there is an index in a folder which cannot narrow a loose search. */
  public static boolean lacksLooseGrams(Path folder, Environment environment) {
    return !formatOf(folder, environment).hasLooseGrams();
  }

  /** Reads one small file. Where that fails, whoever opens the index reports why. */
  private static IndexFormat formatOf(Path folder, Environment environment) {
    try (IndexLocation location = IndexLocation.existing(folder, environment)) {
      return requireNonNullElse(IndexFormat.ofLatestCommit(location), IndexFormat.CURRENT);
    } catch (IOException unusable) {
      return IndexFormat.CURRENT;
    }
  }
}
