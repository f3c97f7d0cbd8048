package dev.nearfind.cli.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The security context of a process: its user, groups and privileges, its view of the file system,
 * and its limits. The daemon serves only callers whose identity equals its own.
 */
record ProcessIdentity(List<Object> facts) {
  private static final List<String> STATUS_LINES =
      List.of("Uid:", "Gid:", "Groups:", "CapEff:", "NoNewPrivs:", "Seccomp", "Cpus_allowed_list:");

  /** The JVM raises its own limit on open files, so that one cannot be compared. */
  private static final List<String> LIMIT_LINES =
      List.of("Max cpu time", "Max file size", "Max data size", "Max address space");

  /** These act on a whole JVM, and not through a command's {@link Environment}. */
  private static final List<String> VARIABLES = List.of("LD_PRELOAD", "TMPDIR", "TZ");

  /** The position of the nice value in /proc/PID/stat, counted from the field after the name. */
  private static final int NICE_FIELD = 16;

  /** Reads the identity of a process from its folder in /proc. */
  static ProcessIdentity of(Path proc) throws IOException {
    return of(proc, variablesOf(proc));
  }

  static ProcessIdentity of(Path proc, Map<String, String> variables) throws IOException {
    List<Object> facts = new ArrayList<>();
    addLines(proc.resolve("status"), STATUS_LINES, facts);
    addLines(proc.resolve("limits"), LIMIT_LINES, facts);
    facts.add(Files.readAttributes(proc.resolve("root"), BasicFileAttributes.class).fileKey());
    facts.add(Files.readSymbolicLink(proc.resolve("ns/mnt")));
    facts.add(Files.readSymbolicLink(proc.resolve("ns/pid")));
    if (Files.isSymbolicLink(proc.resolve("ns/user"))) {
      facts.add(Files.readSymbolicLink(proc.resolve("ns/user")));
    }
    facts.add(DaemonFiles.contentOf(proc.resolve("attr/current"))); // SELinux or AppArmor
    String stat = Files.readString(proc.resolve("stat"), ISO_8859_1);
    facts.add(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[NICE_FIELD]);
    for (String name : VARIABLES) {
      facts.add(Optional.ofNullable(variables.get(name)));
    }
    return new ProcessIdentity(facts);
  }

  private static void addLines(Path file, List<String> prefixes, List<Object> facts)
      throws IOException {
    for (String line : Files.readString(file, ISO_8859_1).split("\n", -1)) {
      for (String prefix : prefixes) {
        if (line.startsWith(prefix)) {
          facts.add(line);
        }
      }
    }
  }

  /** Returns the variables that a process was started with. */
  static Map<String, String> variablesOf(Path proc) throws IOException {
    Map<String, String> variables = new HashMap<>();
    for (String entry : readStrings(proc.resolve("environ"))) {
      int equals = entry.indexOf('=');
      if (equals > 0) {
        variables.put(entry.substring(0, equals), entry.substring(equals + 1));
      }
    }
    return variables;
  }

  /** Reads strings that each end with NUL. */
  static List<String> readStrings(Path file) throws IOException {
    List<String> strings =
        Arrays.asList(new String(Files.readAllBytes(file), UTF_8).split("\0", -1));
    return strings.subList(0, strings.size() - 1);
  }
}
