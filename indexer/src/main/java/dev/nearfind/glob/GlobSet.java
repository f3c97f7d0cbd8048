package dev.nearfind.glob;

import java.util.ArrayList;
import java.util.List;

/** The globs that a user gave to choose files. Unlike in an ignore file, a plain glob keeps. */
public final class GlobSet {
  /** What the globs say of one file or folder. */
  public enum Verdict {
    /** A plain glob matches: it is read even if it is hidden or ignored. */
    CHOSEN,
    /** A negated glob matches, or it is a file and there are plain globs of which none matches. */
    LEFT_OUT,
    /** The globs leave it to other rules. */
    OPEN
  }

  private final List<Glob> globs = new ArrayList<>();
  private final boolean choosesFiles;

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
    choosesFiles = anyPlain;
  }

  /** Judges a path by itself, whatever the globs say of the folders above it. */
  public Verdict judge(String path, boolean folder) {
    Glob glob = Glob.lastMatch(globs, path, 0, folder);
    if (glob != null) {
      return glob.negated() ? Verdict.LEFT_OUT : Verdict.CHOSEN;
    }
    return choosesFiles && !folder ? Verdict.LEFT_OUT : Verdict.OPEN;
  }
}
