package dev.nearfind.cli.serve.index;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.serve.index.WatchedPaths.Effect;
import dev.nearfind.files.FileOptions;
import dev.nearfind.frontend.index.IndexInputs;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchedPathsTest {
  private final Set<Path> watched = new HashSet<>();
  private Path root;
  private WatchedPaths paths;

  @BeforeEach
  void writeFiles(@TempDir Path folder) throws IOException {
    root = folder.toRealPath().resolve("above/root");
    for (String name :
        List.of("src/a", "src/a.log", "build/deep/b", ".hidden/c", ".git/info/exclude")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), "marble");
    }
    Files.writeString(root.resolve(".gitignore"), "build/\n*.log");
  }

  private void walk(FileOptions options) throws IOException {
    Environment environment = Environment.of(root, Map.of("HOME", root + "/../home"));
    Path index = root.resolve("index");
    try (Indexer indexer = Indexer.open(index, environment)) {
      indexer.sync(List.of(root), options);
      indexer.commit();
    }
    watched.clear();
    paths = new WatchedPaths(index, watched::add);
    IndexInputs.visit(index, environment, paths);
  }

  private List<String> watchedInRoot() {
    return watched.stream()
        .filter(path -> path.normalize().startsWith(root))
        .map(path -> root.relativize(path).toString())
        .distinct()
        .sorted()
        .toList();
  }

  private Effect effectOf(WatchEvent.Kind<?> kind, String name) {
    Path path = root.resolve(name).normalize();
    assertThat(watched).contains(path.getParent());
    return paths.effectOf(kind, path.getParent(), path.getFileName());
  }

  @Test
  void onlyTheFoldersThatAnUpdateReadsAreWatched() throws IOException {
    walk(FileOptions.defaults());
    assertThat(watchedInRoot()).containsExactly("", ".git", ".git/info", "src");
    walk(FileOptions.defaults().includingIgnored().withGlobs(List.of("!src/")));
    assertThat(watchedInRoot()).containsExactly("", "build", "build/deep");
  }

  @Test
  void writingToWhatIsLeftOutStartsNoUpdate() throws IOException {
    walk(FileOptions.defaults());
    for (String name : List.of("src/a.log", "build", "index", ".git/HEAD", "../beside")) {
      assertThat(effectOf(ENTRY_MODIFY, name)).as(name).isEqualTo(Effect.NONE);
    }
    assertThat(effectOf(ENTRY_CREATE, ".git/index.lock")).isEqualTo(Effect.NONE);
    assertThat(effectOf(ENTRY_MODIFY, "src/a")).isEqualTo(Effect.UPDATE);
  }

  @Test
  void ignoreFilesAndFoldersChangeWhatIsWatched() throws IOException {
    walk(FileOptions.defaults());
    assertThat(
            List.of(
                effectOf(ENTRY_MODIFY, ".gitignore"),
                effectOf(ENTRY_MODIFY, ".git/info/exclude"),
                effectOf(ENTRY_CREATE, "src/.ignore"),
                effectOf(ENTRY_CREATE, "../.ignore"),
                effectOf(ENTRY_DELETE, "src"),
                effectOf(ENTRY_DELETE, "."),
                effectOf(ENTRY_DELETE, "..")))
        .containsOnly(Effect.REWALK_AND_UPDATE);
  }
}
