package dev.nearfind.cli.files;

import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.files.Globs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Chooses the documents of an index as a scan with the same globs would. A scan reads a file that
 * is named whatever the globs say, and never judges the folders above the place where it starts.
 */
public final class DocumentGlobs implements Predicate<String> {
  /** The roots of an index, which are asked for only if they matter. */
  public interface Roots {
    Collection<Path> get() throws IOException;
  }

  /** A name that only the glob made of it is likely to judge. */
  private static final String PROBE = "\1";

  private final List<String> globs;
  private final WorkingFolder folder;
  private final Predicate<String> byName;
  private final Set<String> named = new HashSet<>();

  /** The starting places that a glob would leave out, each with a final slash. */
  private final List<String> spared = new ArrayList<>();

  /** Takes the paths that narrow the search, and refuses a malformed glob. */
  public DocumentGlobs(List<String> globs, List<Path> paths, WorkingFolder folder) {
    this.globs = globs;
    this.folder = folder;
    byName = Globs.of(globs);
    for (Path path : paths) {
      named.add(folder.shown(path));
    }
  }

  /** Returns the test for a search of an index, whose roots are the start if no path is named. */
  public Predicate<String> below(Roots roots) throws IOException {
    boolean leavesOut = false;
    for (String glob : globs) {
      leavesOut |= glob.startsWith("!");
    }
    if (leavesOut && named.isEmpty()) {
      spare(roots.get().stream().map(folder::shown).toList());
    } else if (leavesOut) {
      spare(List.copyOf(named));
    }
    return this;
  }

  private void spare(List<String> starts) {
    List<String> probing = new ArrayList<>(globs);
    probing.add(PROBE);
    Predicate<String> reachable = Globs.of(probing);
    for (String start : starts) {
      if (!reachable.test(start + "/" + PROBE)) {
        spared.add(start + "/");
      }
    }
    spared.sort(Comparator.reverseOrder()); // An inner one comes before the one around it.
  }

  @Override
  public boolean test(String document) {
    int member = document.indexOf("!/");
    if (named.contains(document) || (member > 0 && named.contains(document.substring(0, member)))) {
      return true;
    }
    for (String start : spared) {
      if (document.startsWith(start)) {
        return byName.test(document.substring(start.length()));
      }
    }
    return byName.test(document);
  }
}
