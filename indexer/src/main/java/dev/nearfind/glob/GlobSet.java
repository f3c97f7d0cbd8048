package dev.nearfind.glob;

import java.util.ArrayList;
import java.util.List;

/**
 * The globs that a user gave to choose files, and the one rule by which they apply. A plain glob
 * includes and a negated one excludes, which is the reverse of an ignore file.
 */
public final class GlobSet {
  /** What the globs say of one file or folder. */
  public enum Decision {
    /** A plain glob matches: it is read even if it is hidden or ignored. */
    INCLUDED,
    /** A negated glob matches, or it is a file and there are plain globs of which none matches. */
    EXCLUDED,
    /** The globs leave it to other rules. */
    UNDECIDED
  }

  private final List<Glob> globs = new ArrayList<>();
  private final boolean hasPlainGlob;

  /** Throws IllegalArgumentException, with a message that names the glob, if one is malformed. */
  public GlobSet(List<String> lines) {
    boolean anyPlain = false;
    for (String line : lines) {
      Glob glob = Glob.parse(line);
      if (glob != null) {
        globs.add(glob);
        anyPlain |= !glob.negated();
      }
    }
    hasPlainGlob = anyPlain;
  }

  /** Returns whether any glob is negated. Only those can exclude a folder. */
  boolean canExcludeFolders() {
    return globs.stream().anyMatch(Glob::negated);
  }

  /** Decides on one path, without regard to the folders above it. */
  public Decision decide(String path, boolean folder) {
    Glob glob = Glob.lastMatch(globs, path, 0, folder);
    if (glob != null) {
      return glob.negated() ? Decision.EXCLUDED : Decision.INCLUDED;
    }
    return hasPlainGlob && !folder ? Decision.EXCLUDED : Decision.UNDECIDED;
  }
}
