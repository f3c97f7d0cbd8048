package dev.nearfind.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.glob.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and reads ignore files. A faulty one gives a warning, and excludes nothing. */
final class IgnoreFileLoader {
  private static final int MAX_MEBIBYTES = 16;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Environment environment;
  private WalkObserver observer = WalkObserver.NONE;
  private @Nullable String firstFault;
  private int faults;

  IgnoreFileLoader(Environment environment) {
    this.environment = environment;
  }

  void setObserver(WalkObserver observer) {
    this.observer = observer;
  }

  boolean exists(Path file) {
    observer.beforeReadingRules(file);
    return Files.exists(file);
  }

  /** Returns the globs in a file, none if it is missing. Faults name it as {@code label}. */
  List<Glob> read(Path file, String label) {
    List<Glob> globs = new ArrayList<>();
    List<String> lines = lines(file, label);
    for (int i = 0; i < lines.size(); i++) {
      try {
        Glob glob = Glob.parse(lines.get(i));
        if (glob != null) {
          globs.add(glob);
        }
      } catch (IllegalArgumentException e) {
        fault("line " + (i + 1) + " of " + label + " is not applied: " + e.getMessage());
      }
    }
    return globs;
  }

  /** Returns one line on the faults met since the last call, or null if there were none. */
  @Nullable String takeFaults() {
    String line = faults > 1 ? firstFault + " (and " + (faults - 1) + " more)" : firstFault;
    firstFault = null;
    faults = 0;
    return line;
  }

  /** Returns the exclude file of a repository. A linked worktree shares that of the main one. */
  @Nullable Path excludeFile(Path repository) {
    Path git = repository.resolve(".git");
    if (Files.isRegularFile(git)) {
      Path own = pointedTo(git, "gitdir: ");
      git = own == null ? null : pointedTo(own.resolve("commondir"), "");
    }
    return git == null ? null : git.resolve("info").resolve("exclude");
  }

  /** Returns the user's own ignore file, on the file system of {@code repository}. */
  @Nullable Path globalFile(Path repository) {
    String home = environment.variables().getOrDefault("HOME", System.getProperty("user.home", ""));
    String xdg = environment.variable("XDG_CONFIG_HOME").orElse("");
    String settings = (xdg.isEmpty() ? home + "/.config" : xdg) + "/git/";
    for (String config : List.of(home + "/.gitconfig", settings + "config")) {
      Path file = resolve(repository, config);
      String value = file == null ? "" : GitConfig.excludesFile(lines(file, config));
      if (!value.isEmpty()) {
        return resolve(repository, value.startsWith("~/") ? home + value.substring(1) : value);
      }
    }
    return resolve(repository, settings + "ignore");
  }

  private @Nullable Path pointedTo(Path file, String lead) {
    List<String> lines = lines(file, file.toString());
    return lines.isEmpty() || !lines.getFirst().startsWith(lead)
        ? null
        : resolve(file.resolveSibling(""), lines.getFirst().substring(lead.length()));
  }

  private static @Nullable Path resolve(Path folder, String path) {
    try {
      return folder.resolve(path);
    } catch (InvalidPathException e) {
      return null; // No file can have this name, so it is as good as missing.
    }
  }

  private List<String> lines(Path file, String label) {
    observer.beforeReadingRules(file);
    // Opening a pipe would hang.
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_MEBIBYTES << 20);
      if (in.read() >= 0) {
        throw new IOException("it is larger than " + MAX_MEBIBYTES + " MiB");
      }
      String text = new String(bytes, UTF_8);
      if (text.indexOf(0) >= 0) {
        throw new IOException("it is not UTF-8 text");
      }
      return splitLines(text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
    } catch (IOException e) {
      fault(label + " is not applied: " + FileErrors.of(e));
      return List.of();
    }
  }

  /** A lone CR does not end a line, because the usual rule for macOS icon files contains one. */
  private static List<String> splitLines(String text) {
    return List.of(text.replace("\r\n", "\n").split("\n", -1));
  }

  private void fault(String message) {
    if (faults++ == 0) {
      firstFault = message;
    }
  }
}
