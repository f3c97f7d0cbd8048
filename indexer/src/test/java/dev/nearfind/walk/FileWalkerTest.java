package dev.nearfind.walk;

import static dev.nearfind.walk.Tree.entries;
import static dev.nearfind.walk.Tree.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WalkTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  private Tree tree;

  @BeforeEach
  void makeTree() throws IOException {
    tree = Tree.inMemory();
  }

  @Test
  void ordersByKeyAndNotByBareName() throws IOException {
    tree.add("a0", "a/b", "a.txt", "a.zip", "a.zip 2", "a.zip.1", "😀", "Ａ");
    assertThat(tree.files())
        .containsExactly("a.txt", "a.zip 2", "a.zip!/", "a.zip.1", "a/b", "a0", "Ａ", "😀");
  }

  @Test
  void randomTreesComeWholeAndInCodePointOrder() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      tree = Tree.inMemory();
      List<String> keys = new ArrayList<>();
      grow("", 2, random, keys);
      keys.sort(Comparator.comparing(key -> key.codePoints().toArray(), Arrays::compare));
      assertThat(tree.files()).isEqualTo(keys);
    }
  }

  private void grow(String folder, int depth, Random random, List<String> keys) throws IOException {
    String[] parts = {"a", " ", "!!", ".", ".zip", "0", "Ａ", "😀"};
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < 12; i++) {
      StringBuilder name = new StringBuilder(folder + "a");
      random.ints(random.nextInt(3), 0, parts.length).forEach(part -> name.append(parts[part]));
      names.add(name.toString());
    }
    for (String name : names) {
      if (depth > 0 && random.nextInt(3) == 0) {
        grow(name + "/", depth - 1, random, keys);
      } else {
        tree.add(name);
        keys.add(name.endsWith(".zip") ? name + "!/" : name);
      }
    }
  }

  @Test
  void archiveAndFolderNeverShareKeys() throws IOException {
    tree.add("a.zip", "a.zip!/m");
    assertThat(lines(tree.walk("", DEFAULTS)))
        .containsExactly(
            "a.zip ERROR its members would be named as the files in a.zip!/ are", "a.zip!/m");
  }

  @Test
  void fileCarriesItsSizeAndTime() throws IOException {
    Path path = tree.write("d/a.zip", "abc").root().resolve("d/a.zip");
    Files.setLastModifiedTime(path, FileTime.from(Instant.ofEpochSecond(2, 5)));
    assertThat(entries(tree.walk("", DEFAULTS)))
        .containsExactly(
            new WalkEntry.File("d/a.zip", "d/a.zip!/", path, 3, 2_000_000_005, false, true));
    assertThat(entries(tree.walk("d/a.zip", DEFAULTS)))
        .containsExactly(new WalkEntry.File("", "!/", path, 3, 2_000_000_005, true, true));
  }

  @Test
  void accountsOnceForEachThingLeftOut() throws IOException {
    tree.add(".cache/a", ".cache/b", ".env", "a.o", "a.zip", "ix/nearfind-index", "ix/_0", "t/x")
        .add("z/nearfind-index/nearfind-index", "z/kept")
        .write(".ignore", "t\n*.zip")
        .link("link", "t");
    assertThat(lines(tree.walk("", DEFAULTS.withGlobs(List.of("!*.o")))))
        .containsExactly(
            ".cache/ SKIPPED hidden",
            ".env SKIPPED hidden",
            ".ignore SKIPPED hidden",
            "a.o SKIPPED left out by a glob",
            "a.zip SKIPPED ignored by .ignore",
            "ix/ SKIPPED a nearfind index",
            "link SKIPPED a link, not followed",
            "t/ SKIPPED ignored by .ignore",
            "z/kept",
            "z/nearfind-index/ SKIPPED a nearfind index");
  }

  @Test
  void leavesOutWithNoEntry() throws IOException {
    Path root = tree.add("a", "b", "ix/nearfind-index").root();
    Set<Path> out = Set.of(root, root.resolve("a"), root.resolve("ix"));
    assertThat(
            lines(
                new FileWalker(
                    root, DEFAULTS, root, name -> false, out::contains, Environment.ofProcess())))
        .containsExactly("b");
    assertThat(
            lines(
                new FileWalker(
                    root.resolve("ix"),
                    DEFAULTS,
                    root,
                    name -> false,
                    out::contains,
                    Environment.ofProcess())))
        .containsExactly(" SKIPPED a nearfind index");
  }

  @Test
  void namedPathIsAlwaysRead() throws IOException {
    tree.add(".d/a", ".f").write(".ignore", ".d\n.f").link("d", ".d").link("f", ".f");
    assertThat(tree.files(".d", DEFAULTS)).containsExactly("a");
    assertThat(tree.files("d", DEFAULTS)).containsExactly("a");
    assertThat(tree.files(".f", DEFAULTS.withGlobs(List.of("*.c")))).containsExactly("");
    assertThat(tree.files("f", DEFAULTS)).containsExactly("");
  }

  @Test
  void missingRootIsAnError() {
    assertThat(lines(tree.walk("gone", DEFAULTS))).containsExactly(" ERROR no such file or folder");
  }

  @Test
  void followsLinksButNotRoundInCircles() throws IOException {
    tree.add("d/a").link("d/up", "..").link("e", "d").link("f", "d/a");
    tree.link("broken", "nowhere").link(".broken", "nowhere");
    assertThat(lines(tree.walk("", DEFAULTS.followingLinks())))
        .containsExactly(
            ".broken SKIPPED hidden",
            "broken WARNING a broken link",
            "d/a",
            "d/up/ WARNING a link to a folder that holds it",
            "e/a",
            "e/up/ WARNING a link to a folder that holds it",
            "f");
  }

  @Test
  void whatVanishesInMidWalkIsReported() throws IOException {
    FileWalker walk = tree.add("a/", "a.txt", "b", "c").walk("", DEFAULTS);
    assertThat(walk.next().name()).isEqualTo("a.txt");
    Files.delete(tree.root().resolve("a"));
    Files.delete(tree.root().resolve("b"));
    assertThat(lines(walk))
        .containsExactly(
            "a/ WARNING vanished before it could be read",
            "b WARNING vanished before it could be read",
            "c");
  }

  @Test
  void folderThatCannotBeListedIsAnError() throws IOException {
    FileWalker walk = tree.add("a/", "a.txt", "b").walk("", DEFAULTS);
    assertThat(walk.next().name()).isEqualTo("a.txt");
    Files.delete(tree.root().resolve("a"));
    tree.add("a");
    assertThat(lines(walk)).containsExactly("a/ ERROR not a folder", "b");
  }

  @Test
  void depthTakesNoStack() throws Exception {
    Path path = tree.root();
    for (int i = 0; i < 1500; i++) {
      path = Files.createDirectory(path.resolve("d"));
    }
    Files.createFile(path.resolve("f"));
    List<String> files = new ArrayList<>();
    Thread.ofPlatform().stackSize(160_000).start(() -> files.addAll(tree.files())).join();
    assertThat(files).containsExactly("d/".repeat(1500) + "f");
  }

  @Test
  void globsAreRelativeToTheCurrentFolder() throws IOException {
    Path top = tree.add("src/a.c", "src/sub/b.c", "../other/src/c.c").root();
    assertThat(tree.files("src", DEFAULTS.withGlobs(List.of("src/*.c")))).containsExactly("a.c");
    assertThat(tree.files("src", DEFAULTS.withGlobs(List.of("sub/*.c")))).isEmpty();
    assertThat(tree.files("/other", DEFAULTS.withGlobs(List.of("src/*.c")))).isEmpty();
    assertThat(tree.files("/other", DEFAULTS.withGlobs(List.of("**/src/*"))))
        .containsExactly("src/c.c");
    FileOptions notSub = DEFAULTS.withGlobs(List.of("!/sub"));
    assertThat(
            lines(
                new FileWalker(
                    top,
                    notSub,
                    top.resolve("src"),
                    name -> false,
                    path -> false,
                    Environment.ofProcess())))
        .containsExactly("src/a.c", "src/sub/ SKIPPED left out by a glob");
  }

  @Test
  void matchingGlobBeatsIgnoreRulesAndDots() throws IOException {
    tree.add(".a.c", "b.c", "b.h", "out/c.c", ".d/e.c").write(".ignore", "b.c\nout");
    assertThat(tree.files("", DEFAULTS.withGlobs(List.of("*.c")))).containsExactly(".a.c", "b.c");
  }
}
