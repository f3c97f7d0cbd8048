package dev.nearfind.glob;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of an ignore file, or one {@code -g} option.
 *
 * <p>No library fits: JGit's rules have no braces and come in a jar of several megabytes, and the
 * JDK's globs differ in syntax and become regular expressions that backtrack.
 */
public final class Glob {
  private final String text;
  private final boolean negated;
  private final boolean foldersOnly;
  private final boolean anchored;
  private final List<GlobStep> steps;

  // Literals that every match starts with, ends with and contains: a prefilter for paths.
  private final String prefix;
  private final String suffix;
  private final String infix;

  private Glob(String text) {
    this.text = text;
    negated = text.startsWith("!");
    String body = negated ? text.substring(1) : text;
    boolean rooted = body.startsWith("/");
    body = rooted ? body.substring(1) : body;
    foldersOnly = body.endsWith("/");
    if (foldersOnly) {
      body = body.substring(0, body.length() - (body.endsWith("\\/") ? 2 : 1));
    }
    anchored = rooted || body.contains("/");
    steps = GlobStepParser.parse(body);
    prefix = literalAt(0);
    suffix = literalAt(steps.size() - 1);
    String longest = "";
    for (int i = 1; i < steps.size() - 1; i++) {
      longest = literalAt(i).length() > longest.length() ? literalAt(i) : longest;
    }
    infix = longest;
  }

  /**
   * Returns the glob on a line, or null for a blank line or a comment.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  public static @Nullable Glob parse(String line) {
    String text = line.endsWith("\\ ") ? line : line.stripTrailing();
    if (text.isEmpty() || text.startsWith("#")) {
      return null;
    }
    try {
      return new Glob(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad glob " + quote(text) + ": " + e.getMessage(), e);
    }
  }

  /**
   * Returns the last of the globs that matches a path, which is the one that decides.
   *
   * @param from where in {@code path} the part below the globs' folder starts
   */
  public static @Nullable Glob lastMatch(List<Glob> globs, String path, int from, boolean folder) {
    if (globs.isEmpty()) {
      return null;
    }
    int name = path.lastIndexOf('/') + 1;
    for (int i = globs.size() - 1; i >= 0; i--) {
      Glob glob = globs.get(i);
      if ((folder || !glob.foldersOnly) && glob.matches(path, glob.anchored ? from : name)) {
        return glob;
      }
    }
    return null;
  }

  /** Returns whether the glob starts with an exclamation mark. */
  public boolean negated() {
    return negated;
  }

  /** Returns the glob in quotes and on one line, for messages. */
  @Override
  public String toString() {
    return quote(text);
  }

  private boolean matches(String path, int from) {
    if (!path.endsWith(suffix) || !path.startsWith(prefix, from) || path.indexOf(infix, from) < 0) {
      return false;
    }
    BitSet start = new BitSet();
    start.set(from);
    return GlobStep.advanceAll(steps, path, start).get(path.length());
  }

  private String literalAt(int i) {
    return !steps.isEmpty() && steps.get(i) instanceof GlobStep.Literal literal
        ? literal.text()
        : "";
  }

  private static String quote(String text) {
    return "'" + text.replace("\n", "\\n").replace("\r", "\\r") + "'";
  }
}
