package dev.nearfind.walk;

import dev.nearfind.glob.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The ignore files that apply in one folder, in order of precedence. Immutable. */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of(), false);

  /** The names that {@link #enter} looks for in a folder. */
  static final Set<String> NAMES = Set.of(".git", ".gitignore", ".ignore", ".rgignore");

  /** The rule that decides on a path, and the file that it is in. */
  record RuleMatch(boolean ignored, String file) {}

  /**
   * A folder that may hold ignore files.
   *
   * @param label what goes before the name of one of them in a message
   * @param from where the part below this folder starts in the paths that are judged
   */
  record RuleFolder(Path folder, String label, int from) {}

  /** Any file of an earlier kind beats any of a later one; within a kind, the deepest wins. */
  private enum Kind {
    RGIGNORE,
    IGNORE,
    GITIGNORE,
    EXCLUDE,
    GLOBAL
  }

  private record IgnoreFile(Kind kind, String label, int from, List<Glob> globs) {}

  private final List<IgnoreFile> sources;
  private final boolean inRepository;

  private IgnoreRules(List<IgnoreFile> sources, boolean inRepository) {
    this.sources = sources;
    this.inRepository = inRepository;
  }

  /** Returns the rules for a subfolder, where {@code holds} tells which names it has. */
  IgnoreRules enter(RuleFolder ruleFolder, Predicate<String> holds, IgnoreFileLoader files) {
    IgnoreRules rules = holds.test(".git") ? enterRepository(ruleFolder, files) : this;
    if (rules.inRepository && holds.test(".gitignore")) {
      rules = rules.with(Kind.GITIGNORE, ruleFolder, ".gitignore", files);
    }
    if (holds.test(".ignore")) {
      rules = rules.with(Kind.IGNORE, ruleFolder, ".ignore", files);
    }
    if (holds.test(".rgignore")) {
      rules = rules.with(Kind.RGIGNORE, ruleFolder, ".rgignore", files);
    }
    return rules;
  }

  /** Returns the rule that decides on a path, or null if no rule matches it. */
  @Nullable RuleMatch match(String path, boolean folder) {
    for (IgnoreFile source : sources) {
      Glob glob = Glob.lastMatch(source.globs(), path, source.from(), folder);
      if (glob != null) {
        return new RuleMatch(!glob.negated(), source.label());
      }
    }
    return null;
  }

  /** Entering a repository drops the git rules of any outer one, and keeps the other rules. */
  private IgnoreRules enterRepository(RuleFolder ruleFolder, IgnoreFileLoader files) {
    IgnoreRules rules = new IgnoreRules(sources.subList(0, firstOf(Kind.GITIGNORE)), true);
    Path exclude = files.excludeFile(ruleFolder.folder());
    if (exclude != null) {
      rules =
          rules.with(
              Kind.EXCLUDE, ruleFolder, exclude, ruleFolder.label() + ".git/info/exclude", files);
    }
    Path global = files.globalFile(ruleFolder.folder());
    if (global != null) {
      rules = rules.with(Kind.GLOBAL, ruleFolder, global, global.toString(), files);
    }
    return rules;
  }

  private IgnoreRules with(Kind kind, RuleFolder ruleFolder, String name, IgnoreFileLoader files) {
    return with(
        kind, ruleFolder, ruleFolder.folder().resolve(name), ruleFolder.label() + name, files);
  }

  private IgnoreRules with(
      Kind kind, RuleFolder ruleFolder, Path file, String label, IgnoreFileLoader files) {
    List<IgnoreFile> more = new ArrayList<>(sources);
    more.add(
        firstOf(kind), new IgnoreFile(kind, label, ruleFolder.from(), files.read(file, label)));
    return new IgnoreRules(more, inRepository);
  }

  /** Returns where the sources of this kind start, or would. */
  private int firstOf(Kind kind) {
    int at = 0;
    while (at < sources.size() && sources.get(at).kind().compareTo(kind) < 0) {
      at++;
    }
    return at;
  }
}
