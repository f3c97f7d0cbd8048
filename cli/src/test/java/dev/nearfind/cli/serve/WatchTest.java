package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.serve.index.BackgroundIndexer;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final Duration MOMENT = Duration.ofMillis(20);

  private ServerFixture served;
  private LiveIndex index;
  private BackgroundIndexer watcher;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    served = new ServerFixture(folder).write("a", "marble").update().start();
    index = new LiveIndex(served.index, Environment.ofProcess());
  }

  @AfterEach
  void stop() throws IOException {
    if (watcher != null) {
      watcher.close();
    }
    index.close();
    served.close();
  }

  private void watch(Duration sweep) {
    watcher =
        new BackgroundIndexer(
            index,
            new BackgroundIndexer.Timing(MOMENT, MOMENT.multipliedBy(10), MOMENT, sweep),
            served.log::add);
    watcher.start();
  }

  private void expect(String... matches) throws Exception {
    ServerFixture.eventually(() -> served.found("'patterns':['marble']"), List.of(matches));
  }

  @Test
  void notificationsAloneFollowFilesAndFolders() throws Exception {
    served.write("a", "  marble");
    watch(Duration.ofDays(1));
    expect("a:2:marble");
    served.write("new/deep/b", "marble");
    expect("a:2:marble", "new/deep/b:0:marble");
    Files.move(served.files.resolve("new"), served.files.resolve("moved"));
    Files.delete(served.files.resolve("a"));
    expect("moved/deep/b:0:marble");
    served.write("moved/deep/deeper/c", "marble");
    expect("moved/deep/b:0:marble", "moved/deep/deeper/c:0:marble");
    served.write("moved/deep/deeper/c", " marble");
    expect("moved/deep/b:0:marble", "moved/deep/deeper/c:1:marble");
  }

  @Test
  void theSweepFindsAChangeOfWhichThereIsNoNotification() throws Exception {
    Path elsewhere =
        Files.createDirectories(served.files.resolveSibling("elsewhere")).resolve("link");
    Files.createLink(elsewhere, served.files.resolve("a"));
    served.write("b", "marble");
    watch(MOMENT);
    expect("a:0:marble", "b:0:marble");
    Files.writeString(elsewhere, "   marble");
    expect("a:3:marble", "b:0:marble");
  }

  @Test
  void aHeldLockPutsTheUpdateOffAndIsToldOnce() throws Exception {
    try (Indexer other = Indexer.open(served.index)) {
      served.write("b", "marble");
      watch(Duration.ofDays(1));
      ServerFixture.eventually(() -> watcher.problem() != null, true);
      other.commit();
    }
    expect("a:0:marble", "b:0:marble");
    ServerFixture.eventually(() -> watcher.problem() == null, true);
    assertThat(served.log).singleElement().asString().startsWith("cannot update the index for now");
    served.update(); // The lock is free again.
  }

  @Test
  void aDeletedIndexIsNotMadeAgainButIsFollowedOnceItIsBack() throws Exception {
    served.deleteIndex();
    watch(Duration.ofDays(1));
    ServerFixture.eventually(() -> watcher.problem() != null, true);
    assertThat(served.index).doesNotExist();
    served.update().write("b", "marble");
    expect("a:0:marble", "b:0:marble");
  }

  @Test
  void aFolderThatIsNoLongerIgnoredIsIndexedAndWatched() throws Exception {
    served.write(".ignore", "build/").write("build/b", "marble").write("c", "marble");
    watch(Duration.ofDays(1));
    expect("a:0:marble", "c:0:marble");
    served.write(".ignore", "c");
    expect("a:0:marble", "build/b:0:marble");
    served.write("build/b", " marble");
    expect("a:0:marble", "build/b:1:marble");
    served.write("../.ignore", "a");
    expect("build/b:1:marble");
  }

  @Test
  void aRenamedRootIsReportedEachTimeAndFollowedOnceItIsBack() throws Exception {
    served.write("b", "marble");
    watch(Duration.ofDays(1));
    expect("a:0:marble", "b:0:marble");
    for (int time = 1; time <= 2; time++) {
      Path renamed = Files.move(served.files, served.files.resolveSibling("renamed"));
      ServerFixture.eventually(() -> watcher.problem() != null, true);
      assertThat(watcher.problem()).startsWith("the root " + served.files + " was renamed");
      assertThat(served.log).hasSize(time).containsOnly(watcher.problem());
      assertThat(served.found("'patterns':['marble']")).hasSize(2);

      Files.move(renamed, served.files);
      ServerFixture.eventually(() -> watcher.problem() == null, true);
      served.write("b", " ".repeat(time) + "marble");
      expect("a:0:marble", "b:" + time + ":marble");
    }
  }
}
