package dev.nearfind.walk;

import static dev.nearfind.walk.Tree.entries;
import static dev.nearfind.walk.Tree.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.type;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real file system can hold. */
@EnabledOnOs(OS.LINUX)
class DiskWalkTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  @TempDir private Path root;

  @Test
  void namesThatAreNotUtf8AreDistinctAndReadable() throws Exception {
    Tree tree =
        make(
            """
            printf 1 > "$(printf 'a\\350')"
            printf 2 > "$(printf 'a\\351')"
            printf 3 > 'a\\xE9'
            mkdir "$(printf 'b\\377')"
            printf 4 > "$(printf 'b\\377/caf\\303\\251')"
            """);
    List<String> read = new ArrayList<>();
    for (WalkEntry entry : entries(tree.walk("", DEFAULTS))) {
      read.add(entry.key() + "=" + Files.readString(((WalkEntry.File) entry).path()));
    }
    assertThat(read).containsExactly("\\a\\xE9=2", "a\\xE8=1", "a\\xE9=3", "b\\xFF/café=4");
  }

  @Test
  void pipeIsOpenedOnlyWhenNamed() throws Exception {
    Tree tree = make("mkfifo pipe .ignore");
    assertThat(lines(tree.walk("", DEFAULTS)))
        .containsExactly(".ignore SKIPPED hidden", "pipe SKIPPED a pipe, socket or device");
    assertThat(entries(tree.walk("pipe", DEFAULTS)))
        .singleElement(type(WalkEntry.File.class))
        .returns(true, WalkEntry.File::named)
        .returns(false, WalkEntry.File::regular);
  }

  @Test
  void linkToItselfIsBroken() throws Exception {
    assertThat(lines(make("ln -s a a").walk("", DEFAULTS.followingLinks())))
        .singleElement()
        .asString()
        .startsWith("a WARNING a broken link");
  }

  private Tree make(String script) throws IOException, InterruptedException {
    Process shell = new ProcessBuilder("sh", "-ec", script).directory(root.toFile()).start();
    assertThat(shell.waitFor()).isZero();
    return new Tree(root);
  }
}
