package dev.nearfind.cli.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the launcher script has told this JVM through system properties. */
public final class Launcher {
  private Launcher() {}

  /** Returns whether this JVM has only the quick compiler, by the launcher's own choice. */
  public static boolean choseQuickCompiler() {
    return Boolean.getBoolean("nearfind.quick");
  }

  /** Returns whether this JVM is the daemon. */
  public static boolean isResident() {
    return Boolean.getBoolean("nearfind.resident");
  }

  /** Returns the flags that pass on to another JVM what this one knows about the daemon. */
  public static List<String> daemonProperties() {
    List<String> flags = new ArrayList<>();
    for (String name :
        List.of(
            "nearfind.daemon",
            "nearfind.daemon.use",
            "nearfind.stamp",
            "nearfind.sources",
            "nearfind.cache")) {
      flags.add("-D" + name + "=" + property(name));
    }
    return flags;
  }

  public static boolean wantsVectorCode() {
    return Boolean.getBoolean("nearfind.vectors");
  }

  /** Returns whether the caller's variables leave the daemon turned on. */
  public static boolean allowsDaemon() {
    return wantsDaemonStarted() || property("nearfind.daemon.use").equals("allowed");
  }

  /** Returns whether this search follows another closely, and no daemon runs. */
  public static boolean wantsDaemonStarted() {
    return property("nearfind.daemon.use").equals("start");
  }

  /** Returns the prefix of the daemon's files, if there is a private folder for them. */
  public static Optional<Path> daemonPrefix() {
    String prefix = property("nearfind.daemon");
    return prefix.isEmpty() ? Optional.empty() : Optional.of(Path.of(prefix));
  }

  /**
   * Returns, for a checkout, a file that was made when its build started and then its source files
   * and folders. An archive has none.
   */
  public static List<String> stampAndSources() {
    return (property("nearfind.stamp") + "\n" + property("nearfind.sources"))
        .strip()
        .lines()
        .toList();
  }

  /** Returns the flags of this JVM, except those for the quick compiler and the start-up cache. */
  public static List<String> flags() {
    List<String> flags = new ArrayList<>();
    for (String word :
        property("nearfind.flags").replace('\n', ' ').replace('\t', ' ').split(" ", -1)) {
      if (!word.isEmpty()) {
        flags.add(word);
      }
    }
    return flags;
  }

  /** Returns the command that runs this jar in another JVM, with the same start-up cache. */
  public static List<String> javaCommand(List<String> flags, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(javaHome().resolve("bin/java").toString());
    command.add("-Djava.io.tmpdir=" + property("java.io.tmpdir"));
    command.addAll(flags);
    if (!property("nearfind.cache").isEmpty()) {
      command.add(property("nearfind.cache"));
    }
    command.addAll(List.of("-jar", jar().toString()));
    command.addAll(arguments);
    return command;
  }

  public static Path javaHome() {
    return Path.of(property("java.home"));
  }

  public static Path jar() {
    return Path.of(property("java.class.path"));
  }

  private static String property(String name) {
    return System.getProperty(name, "");
  }
}
