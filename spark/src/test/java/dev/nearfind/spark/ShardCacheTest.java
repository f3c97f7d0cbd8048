package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.spark.ShardCache.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCacheTest {
  @TempDir Path folder;
  private final List<String> fetched = new CopyOnWriteArrayList<>();

  /** The cache has room for two shards. */
  private Lease lease(String name, Runnable whileWaiting) throws IOException {
    ShardCache.Fetcher fetch =
        copy -> {
          fetched.add(name);
          Files.writeString(copy.resolve("file"), name);
        };
    return new ShardCache(folder, 25).lease(new Shard(name, 1, 10), fetch, whileWaiting);
  }

  private Lease lease(String name) throws IOException {
    return lease(
        name,
        () -> {
          throw new AssertionError("waited for " + name);
        });
  }

  @Test
  void dropsTheLeastRecentlyUsed() throws IOException {
    for (String name : List.of("a", "b", "a", "c", "a", "b")) {
      lease(name).close();
    }
    assertThat(fetched).containsExactly("a", "b", "c", "b");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void keepsAShardUntilItsLastUserHasDone() throws IOException {
    try (Lease held = lease("a")) {
      for (String name : List.of("a", "b", "c", "d")) {
        lease(name).close();
      }
      assertThat(held.index().resolve("file")).hasContent("a");
    }
    assertThat(fetched).containsExactly("a", "b", "c", "d");
  }

  @Test
  void waitsForRoom() throws Exception {
    CountDownLatch waiting = new CountDownLatch(1);
    FutureTask<Lease> third = new FutureTask<>(() -> lease("c", waiting::countDown));
    try (Lease first = lease("a")) {
      try (Lease second = lease("b")) {
        new Thread(third).start();
        waiting.await();
        assertThat(fetched).containsExactly("a", "b");
        assertThat(second.index()).exists();
      }
      assertThat(third.get().index().resolve("file")).hasContent("c");
      assertThat(first.index()).exists();
      assertThat(folder.toFile().list()).hasSize(2);
    }
  }

  @Test
  void showsNoHalfFetchedShardAndForgetsAFailedFetch() throws IOException {
    ShardCache.Fetcher failing =
        copy -> {
          Files.writeString(copy.resolve("file"), "half");
          assertThatThrownBy(() -> lease("a")).hasMessage("waited for a");
          throw new IOException("lost");
        };
    assertThatThrownBy(
            () -> new ShardCache(folder, 25).lease(new Shard("a", 1, 10), failing, () -> {}))
        .hasMessage("lost");
    assertThat(folder).isEmptyDirectory();
    assertThat(lease("a").index().resolve("file")).hasContent("a");
  }
}
