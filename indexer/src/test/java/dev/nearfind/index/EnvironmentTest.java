package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.search.Searcher;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each call works in its caller's folder and variables, which here are not the process's. */
class EnvironmentTest {
  private static final Query PLUM = Query.of("plum");
  private static final SearchOptions ALL = SearchOptions.defaults();
  private static final Path INDEX = Path.of("ix");

  private Workspace work;
  private Environment caller;

  @BeforeEach
  void writeFiles(@TempDir Path folder) throws IOException {
    work = new Workspace(folder.toRealPath());
    work.write("docs/a.txt", "plum");
    work.write("docs/sub/b.txt", "plum");
    work.write("docs/c.log", "plum");
    work.write("docs/.git/HEAD", "");
    work.write("home/.config/git/ignore", "*.log");
    caller = Environment.of(folder, Map.of("HOME", work.path("home").toString()));
  }

  private static List<String> documents(Results results) {
    return results.hits().map(Hit::document).toList();
  }

  @Test
  void aScanUsesTheCallersFolderAndHome() {
    List<Notice> notices = new ArrayList<>();
    FileScanner scanner = FileScanner.of(FileOptions.defaults(), notices::add, caller);
    assertThat(documents(scanner.scan(PLUM, List.of(Path.of("docs"), Path.of("gone")), ALL)))
        .containsExactly("docs/a.txt", "docs/sub/b.txt");
    assertThat(notices).map(Notice::toString).contains("gone: no such file or folder");

    Environment other =
        Environment.of(work.path("docs"), Map.of("HOME", work.path("x").toString()));
    scanner = FileScanner.of(FileOptions.defaults(), notices::add, other);
    assertThat(documents(scanner.scan(PLUM, List.of(Path.of(".")), ALL)))
        .containsExactly("a.txt", "c.log", "sub/b.txt");
  }

  @Test
  void anIndexUsesTheCallersFolderAndHome() throws IOException {
    try (Indexer indexer = Indexer.open(INDEX, caller)) {
      indexer.sync(
          List.of(Path.of("docs")), FileOptions.defaults().withGlobs(List.of("!docs/a.*")));
      indexer.commit();
    }
    work.write("docs/sub/new.txt", "plum");
    try (IndexStatus status = IndexStatus.open(INDEX, caller)) {
      List<String> changes = new ArrayList<>();
      status.forEachChange((change, name) -> changes.add(change + " " + name));
      assertThat(changes).containsExactly("ADDED docs/sub/new.txt");
    }
    Environment inner = Environment.of(work.path("docs"), Map.of());
    try (Searcher first = Searcher.open(INDEX, caller);
        Searcher second = Searcher.open(Path.of("../ix"), inner)) {
      assertThat(documents(first.search(PLUM))).containsExactly("docs/sub/b.txt");
      assertThat(documents(second.search(PLUM, ALL.withPaths(List.of(Path.of("sub"))))))
          .containsExactly("sub/b.txt");
      assertThat(second.text("sub/b.txt", 0, null, 0, 4).orElseThrow().text()).isEqualTo("plum");
    }
    try (Indexer indexer = Indexer.open(INDEX, inner)) {
      assertThat(indexer.sync(Path.of("sub")).added()).isEqualTo(2);
      assertThat(indexer.remove(Path.of("sub/new.txt"))).hasValue(1);
    }
  }

  @Test
  void messagesShowPathsRelativeToTheCallersFolder() throws IOException {
    Assertions.assertThatThrownBy(() -> Searcher.open(INDEX, caller))
        .hasMessage("there is no index at ix");
    work.write("names", " plum");
    List<Notice> notices = new ArrayList<>();
    try (PatternFile file = PatternFile.open(Path.of("names"), null, notices::add, caller)) {
      assertThat(file.iterator()).toIterable().containsExactly(" plum");
    }
    assertThat(notices).map(Notice::document).containsExactly("names");
  }

  @Test
  void aStreamTakesItsPlaceAmongTheFiles() throws IOException {
    work.write("0.txt", "plum");
    Results results =
        FileScanner.of(FileOptions.defaults(), notice -> {}, caller)
            .scan(
                PLUM,
                List.of(Path.of("docs/a.txt"), Path.of("0.txt")),
                "<stdin>",
                new ByteArrayInputStream("plum".getBytes(UTF_8)),
                ALL);
    assertThat(documents(results)).containsExactly("0.txt", "<stdin>", "docs/a.txt");
  }
}
