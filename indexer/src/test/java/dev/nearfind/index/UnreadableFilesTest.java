package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** These need a process that permissions apply to, so root skips them. */
class UnreadableFilesTest {
  private Workspace work;

  @BeforeEach
  void indexAndThenTakePermissionsAway(@TempDir Path folder) throws IOException {
    work = new Workspace(folder.toRealPath());
    for (String name : List.of("c/edited", "c/file", "c/listed/a", "c/shut/a")) {
      work.write(name, "fig");
    }
    try (var zip = new ZipOutputStream(Files.newOutputStream(work.path("c/listed/b.zip")))) {
      zip.putNextEntry(new ZipEntry("member"));
      zip.write(new byte[] {'f', 'i', 'g'});
    }
    work.sync("c");
    work.write("c/edited", "a fig");
    permit("c/file", "---------");
    assumeFalse(Files.isReadable(work.path("c/file")));
    permit("c/listed", "r--------");
    permit("c/shut", "---------");
  }

  private void permit(String name, String permissions) throws IOException {
    Files.setPosixFilePermissions(work.path(name), PosixFilePermissions.fromString(permissions));
  }

  @Test
  void theStatusTellsUnreadableFromChangedAndDeleted() throws IOException {
    assertThat(work.changes())
        .containsExactly(
            "CHANGED c/edited",
            "UNREADABLE c/file",
            "UNREADABLE c/listed/a",
            "UNREADABLE c/listed/b.zip",
            "UNREACHABLE c/shut/");
    work.sync();
    assertThat(work.changes()).containsExactly("UNREACHABLE c/shut/");
    permit("c/file", "rw-------");
    assertThat(work.changes()).containsExactly("CHANGED c/file", "UNREACHABLE c/shut/");
  }

  @Test
  void aSearchReportsOnlyTheFileThatHasChanged() throws IOException {
    List<String> changed = new ArrayList<>();
    try (Searcher searcher = Searcher.open(work.index())) {
      SearchOptions options = SearchOptions.defaults().withChangeListener(changed::add);
      assertThat(searcher.search(Query.of("fig"), options).hits()).hasSize(5);
    }
    assertThat(changed).containsExactly(work.path("c/edited").toString());
  }
}
