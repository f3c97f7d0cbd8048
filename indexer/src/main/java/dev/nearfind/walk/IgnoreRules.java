package dev.nearfind.walk;

import dev.nearfind.glob.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The ignore files that bear on one folder, strongest first. Immutable. */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of(), false);

  /** The rule that decides on a path, and the file that it is in. */
  record Ruling(boolean ignored, String file) {}

  /**
   * A folder that may hold ignore files.
   *
   * @param label what goes before the name of one of them in a message
   * @param from where the part below this folder starts in the paths that are judged
   */
  record Place(Path folder, String label, int from) {}

  /** Any file of an earlier kind beats any of a later one; within a kind, the deepest wins. */
  private enum Kind {
    RGIGNORE,
    IGNORE,
    GITIGNORE,
    EXCLUDE,
    GLOBAL
  }

  private record Source(Kind kind, String label, int from, List<Glob> globs) {}

  private final List<Source> sources;
  private final boolean inRepository;

  private IgnoreRules(List<Source> sources, boolean inRepository) {
    this.sources = sources;
    this.inRepository = inRepository;
  }

  /** Returns the rules for a subfolder, where {@code holds} tells which names it has. */
  IgnoreRules enter(Place place, Predicate<String> holds, IgnoreFileLoader files) {
    IgnoreRules rules = holds.test(".git") ? enterRepository(place, files) : this;
    if (rules.inRepository && holds.test(".gitignore")) {
      rules = rules.with(Kind.GITIGNORE, place, ".gitignore", files);
    }
    if (holds.test(".ignore")) {
      rules = rules.with(Kind.IGNORE, place, ".ignore", files);
    }
    if (holds.test(".rgignore")) {
      rules = rules.with(Kind.RGIGNORE, place, ".rgignore", files);
    }
    return rules;
  }

  /** Returns the ruling on a path, or null if no rule matches it. */
  @Nullable Ruling judge(String path, boolean folder) {
    for (Source source : sources) {
      Glob glob = Glob.lastMatch(source.globs(), path, source.from(), folder);
      if (glob != null) {
        return new Ruling(!glob.negated(), source.label());
      }
    }
    return null;
  }

  /** Git's rules stop at the edge of a repository, and the others reach across it. */
  private IgnoreRules enterRepository(Place place, IgnoreFileLoader files) {
    IgnoreRules rules = new IgnoreRules(sources.subList(0, firstOf(Kind.GITIGNORE)), true);
    Path exclude = files.excludeFile(place.folder());
    if (exclude != null) {
      rules = rules.with(Kind.EXCLUDE, place, exclude, place.label() + ".git/info/exclude", files);
    }
    Path global = files.globalFile(place.folder());
    if (global != null) {
      rules = rules.with(Kind.GLOBAL, place, global, global.toString(), files);
    }
    return rules;
  }

  private IgnoreRules with(Kind kind, Place place, String name, IgnoreFileLoader files) {
    return with(kind, place, place.folder().resolve(name), place.label() + name, files);
  }

  private IgnoreRules with(
      Kind kind, Place place, Path file, String label, IgnoreFileLoader files) {
    List<Source> more = new ArrayList<>(sources);
    more.add(firstOf(kind), new Source(kind, label, place.from(), files.read(file, label)));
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
