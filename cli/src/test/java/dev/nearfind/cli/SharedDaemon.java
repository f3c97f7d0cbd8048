package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.cli.console.ProcessContext;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.condition.OS;

/**
 * A real daemon for the tests of this JVM, started by the launcher from an install whose jar points
 * at the tests' class path. It is reached through the real client, but with no cold run after it.
 */
final class SharedDaemon {
  private static final int DECLINED = 99;

  /** Stands in for the launcher. The daemon reads the environment that the shell started with. */
  @SuppressWarnings("InlineFormatString") // It is easier to read on its own.
  private static final String CLIENT =
      """
      PATH=%s XDG_RUNTIME_DIR=%s install=%s java_home=%s terminals=%s
      . "$install/lib/daemon-client.sh"
      find_daemon && ask_daemon "$@"
      exit %d
      """;

  private static Path install;

  private SharedDaemon() {}

  static boolean isSupported() {
    return OS.LINUX.isCurrentOs();
  }

  /** Returns what a command line gives, or nothing if the daemon leaves it to a cold run. */
  static synchronized Optional<Shell.Run> run(
      List<String> words,
      Path folder,
      Map<String, String> variables,
      Set<ProcessContext.Channel> terminals) {
    try {
      if (install == null) {
        install = start();
      }
      String digits =
          terminals.stream()
              .map(channel -> Map.of("IN", "0", "OUT", "1", "ERR", "2").get(channel.name()))
              .collect(Collectors.joining("", "-", ""));
      Path client =
          Files.writeString(
              install.resolve("client"),
              CLIENT.formatted(
                  quoted(System.getenv("PATH")),
                  quoted(install),
                  quoted(install),
                  quoted(System.getProperty("java.home")),
                  digits,
                  DECLINED));
      // The words go through a file, since this JVM's locale may not be able to encode them.
      String line = words.stream().map(SharedDaemon::quoted).collect(Collectors.joining(" "));
      Path script =
          Files.writeString(
              install.resolve("command"), "exec /bin/sh " + quoted(client) + " " + line);
      ProcessBuilder builder =
          new ProcessBuilder("/bin/sh", script.toString()).directory(folder.toFile());
      builder.environment().keySet().retainAll(Set.of("TZ", "TMPDIR", "LD_PRELOAD"));
      builder.environment().putAll(variables);
      Shell.Run run = finish(builder, install);
      return run.status() == DECLINED ? Optional.empty() : Optional.of(run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path start() throws IOException {
    Path folder = Files.createTempDirectory("nearfind-install");
    for (String script : List.of("bin/nearfind", "lib/daemon-client.sh")) {
      Files.createDirectories(folder.resolve(script).getParent());
      Files.copy(Path.of("../dist", script), folder.resolve(script));
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.putValue("Manifest-Version", "1.0");
    attributes.putValue("Main-Class", Main.class.getName());
    attributes.putValue("Add-Exports", "java.base/jdk.internal.module");
    attributes.putValue(
        "Class-Path",
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(
            Files.newOutputStream(folder.resolve("lib/nearfind-cli-test.jar")), manifest)
        .close();

    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(folder)));
    Shell.Run started = control(folder, "start");
    assertThat(started.status()).as(started.err()).isZero();
    return folder;
  }

  private static void stop(Path folder) {
    try {
      control(folder, "stop");
      IOUtils.rm(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Shell.Run control(Path folder, String action) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", folder.resolve("bin/nearfind").toString(), "daemon", action);
    builder
        .environment()
        .putAll(
            Map.of(
                "NEARFIND_DAEMON",
                "on",
                "NEARFIND_JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_RUNTIME_DIR",
                folder.toString(),
                "XDG_CACHE_HOME",
                "/dev/null",
                "LC_ALL",
                "C"));
    return finish(builder, folder);
  }

  private static Shell.Run finish(ProcessBuilder builder, Path scratch) throws IOException {
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    int status =
        builder
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .onExit()
            .join()
            .exitValue();
    return new Shell.Run(status, Files.readString(out), Files.readString(err));
  }

  private static String quoted(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }
}
