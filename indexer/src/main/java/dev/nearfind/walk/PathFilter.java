package dev.nearfind.walk;

import dev.nearfind.Environment;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.glob.GlobSet;
import dev.nearfind.glob.GlobSet.Decision;
import dev.nearfind.walk.IgnoreRules.RuleFolder;
import dev.nearfind.walk.IgnoreRules.RuleMatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Decides by name what is left out: globs first, then ignore rules, then a leading dot. */
final class PathFilter {
  private static final String HIDDEN = "hidden";

  private final FileOptions options;
  private final GlobSet globSet;
  private final IgnoreFileLoader files;

  /** The root's path as globs match it, with a final slash. */
  private final String globPrefix;

  /** The folder that globs are relative to, if it lies below the root, as the walk names it. */
  private final String baseBelowRoot;

  /** The root with its links resolved: its ignore rules are those of where it really lies. */
  private final Path realRoot;

  private final String realPrefix;

  PathFilter(Path root, FileOptions options, Path globBase, Environment environment) {
    this.options = options;
    globSet = new GlobSet(options.globs());
    files = new IgnoreFileLoader(environment);
    globPrefix =
        FileNameDecoder.asPrefix(root.startsWith(globBase) ? globBase.relativize(root) : root);
    baseBelowRoot =
        globBase.startsWith(root) ? FileNameDecoder.asPrefix(root.relativize(globBase)) : "";
    realRoot = real(root);
    realPrefix = FileNameDecoder.asPrefix(realRoot);
  }

  void setObserver(WalkObserver observer) {
    files.setObserver(observer);
  }

  /** Returns the rules from the ignore files in the folders above the root. */
  IgnoreRules inherited() {
    IgnoreRules rules = IgnoreRules.NONE;
    Path above = realRoot.getRoot();
    if (options.includesIgnored() || above == null) {
      return rules;
    }
    int depth = realRoot.getNameCount();
    for (int i = 0; i < depth; i++) {
      Path folder = above;
      RuleFolder ruleFolder =
          new RuleFolder(
              folder, "../".repeat(depth - i), FileNameDecoder.asPrefix(folder).length());
      rules = rules.enter(ruleFolder, name -> files.exists(folder.resolve(name)), files);
      above = folder.resolve(realRoot.getName(i));
    }
    return rules;
  }

  /** Returns the rules within a folder, given those around it. */
  IgnoreRules enter(IgnoreRules outer, Path folder, String name, DirectoryListing listing) {
    if (options.includesIgnored()) {
      return outer;
    }
    RuleFolder ruleFolder = new RuleFolder(folder, name, realPrefix.length() + name.length());
    return outer.enter(ruleFolder, listing::contains, files);
  }

  /** Returns one line on the faults in the ignore files read since the last call, or null. */
  @Nullable String takeFaults() {
    return files.takeFaults();
  }

  /** Returns why a name, given with no final slash, is left out; or null if it is not. */
  @Nullable String exclusionReason(IgnoreRules rules, String name, boolean folder) {
    Decision decision = globSet.decide(forGlobs(name), folder);
    if (decision != Decision.UNDECIDED) {
      return decision == Decision.INCLUDED ? null : "left out by a glob";
    }
    RuleMatch match = rules.match(realPrefix + name, folder);
    if (match != null) {
      return match.ignored() ? "ignored by " + match.file() : null;
    }
    boolean hidden = name.charAt(name.lastIndexOf('/') + 1) == '.';
    return hidden && !options.includesHidden() ? HIDDEN : null;
  }

  /**
   * Returns the entry for a folder that is left out. A Maildir keeps all mail but the inbox in
   * folders such as ".Sent", so a user who has mail extracted is warned of those.
   */
  WalkEntry.Unopened excludedFolder(String name, Path folder, String reason) {
    if (options.extractsText()
        && reason.equals(HIDDEN)
        && (Files.isDirectory(folder.resolve("cur")) || Files.isDirectory(folder.resolve("new")))) {
      return new WalkEntry.Unopened(
          name,
          Notice.Kind.WARNING,
          "a hidden folder of a Maildir; --hidden reads it",
          Reason.HIDDEN_MAIL);
    }
    return new WalkEntry.Unopened(name, Notice.Kind.SKIPPED, reason);
  }

  private String forGlobs(String name) {
    return !baseBelowRoot.isEmpty() && name.startsWith(baseBelowRoot)
        ? name.substring(baseBelowRoot.length())
        : globPrefix + name;
  }

  private static Path real(Path root) {
    try {
      return root.toRealPath();
    } catch (IOException e) {
      return root; // The walk reports a root that is missing, and a pipe has no real path.
    }
  }
}
