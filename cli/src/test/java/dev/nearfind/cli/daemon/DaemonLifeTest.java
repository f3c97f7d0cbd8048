package dev.nearfind.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nearfind.cli.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When a daemon ends. .ci/daemon-test tries the rest of its life with real processes. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class DaemonLifeTest {
  private static final Duration NEVER = Duration.ofDays(1);

  @TempDir Path runtime;

  @Test
  void endsWhenIdleAndLeavesNoFiles() throws Exception {
    DaemonFiles files = new DaemonFiles(runtime.resolve("d"));
    Path folder = files.createDaemonFolder();
    files.publish(1, folder);

    daemon(files, folder, Duration.ZERO).run();

    assertThat(runtime).isEmptyDirectory();
  }

  @Test
  void endsWhenAnotherHasReplacedItAndLeavesThatOneAlone() throws Exception {
    DaemonFiles files = new DaemonFiles(runtime.resolve("d"));
    Path old = files.createDaemonFolder();
    Path newer = files.createDaemonFolder();
    files.publish(1, newer);

    daemon(files, old, NEVER).run();

    assertThat(files.daemonFolders()).containsExactly(newer);
    assertThat(files.publishedFolder()).contains(newer);
  }

  @Test
  void aSourceThatChangedSinceTheBuildStartedMakesTheInstallStale() throws IOException {
    Path source = Files.writeString(runtime.resolve("source"), "");
    Path stamp = Files.writeString(runtime.resolve("stamp"), "");
    InstallWatch early = new InstallWatch(List.of());
    early.addSources(stamp, List.of(source));
    assertThat(early.isUnchanged()).isTrue();

    while (Files.getAttribute(source, "unix:ctime") instanceof FileTime time
        && time.compareTo((FileTime) Files.getAttribute(stamp, "unix:ctime")) <= 0) {
      Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    }
    InstallWatch late = new InstallWatch(List.of());
    late.addSources(stamp, List.of(source));

    assertThat(early.isUnchanged()).isFalse();
    assertThat(late.isUnchanged()).isFalse();
  }

  @Test
  void eventsShowEachChangeToTheVeryNextQuestion() throws IOException {
    Path folder = Files.createDirectory(runtime.resolve("source"));
    ChangeEvents events = ChangeEvents.in(List.of(folder), runtime.resolve("events"));
    assumeTrue(events != null, "this file system sends no events");
    Path file = folder.resolve("A.java");

    for (int round = 0; round < 200; round++) {
      assertThat(events.mayHaveChanged()).isFalse();
      switch (round % 4) {
        case 0, 1 -> Files.writeString(file, "round " + round);
        case 2 -> Files.setLastModifiedTime(file, FileTime.fromMillis(round));
        default -> Files.delete(file);
      }
      assertThat(events.mayHaveChanged()).isTrue();
    }

    DaemonFiles.deleteTree(runtime.resolve("events"));
    assertThat(events.mayHaveChanged()).as("with no marker, it cannot tell").isTrue();
  }

  @Test
  void aDeletedSourceShowsAtOnceButAnUnwatchedFileBesideItDoesNot() throws IOException {
    Path source = Files.writeString(runtime.resolve("source"), "");
    InstallWatch watch = new InstallWatch(List.of());
    watch.addSources(source, List.of(source));
    watch.followEvents(runtime.resolve("events"));

    Files.writeString(runtime.resolve("other"), "");
    assertThat(watch.isCurrent()).isTrue();
    Files.delete(source);
    assertThat(watch.isCurrent()).isFalse();
    assertThat(watch.isCurrent()).isFalse();
  }

  private static Daemon daemon(DaemonFiles files, Path folder, Duration idle) throws IOException {
    return new Daemon(
        files,
        folder,
        new InstallWatch(List.of()),
        new Daemon.IdleLimits(NEVER, NEVER, idle),
        Commands::run);
  }
}
