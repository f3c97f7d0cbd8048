package dev.nearfind.frontend.index;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What the front ends tell users about an index in the format of an earlier release. */
public final class IndexUpgrades {
  /** The version of the format that this release writes. */
  public static final int CURRENT_VERSION = IndexFormat.CURRENT.version();

  private IndexUpgrades() {}

  /** Returns whether there is an index in a folder which the next update will upgrade. */
  public static boolean isDue(Path folder, Environment environment) {
    return formatOf(folder, environment) != IndexFormat.CURRENT;
  }

  /** Returns the version of the index in a folder, or the current one if there is none. */
  public static int versionOf(Path folder, Environment environment) {
    return formatOf(folder, environment).version();
  }

  /** Returns a warning if an index of some version cannot narrow the search for a query. */
  public static Optional<String> slowSearchWarning(Query query, int version) {
    IndexFormat format = requireNonNull(IndexFormat.find(Integer.toString(version)));
    if (query.matchesNames()
        ? format.hasWords()
        : format.hasLooseGrams() || !query.matchesLoosely()) {
      return Optional.empty();
    }
    return Optional.of(
        "this index is of release "
            + (format == IndexFormat.VERSION_1 ? "1.0.0" : "1.1.0")
            + (query.matchesNames() ? ", so a search for names" : ", so a loose search")
            + " reads all its text; 'nearfind index' upgrades it");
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
