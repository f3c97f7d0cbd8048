package dev.nearfind.walk;

import static dev.nearfind.walk.Tree.lines;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IgnoreRulesTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  private Tree tree;

  @BeforeEach
  void makeTree() throws IOException {
    tree = Tree.inMemory();
  }

  @Test
  void gitsRulesApplyOnlyInsideRepository() throws IOException {
    tree.add("a", "b", "c").write(".gitignore", "a").write("/home/.config/git/ignore", "b");
    assertThat(tree.files()).containsExactly("a", "b", "c");
    assertThat(tree.add(".git/").files()).containsExactly("c");
    assertThat(tree.files("", DEFAULTS.includingIgnored())).containsExactly("a", "b", "c");
  }

  @Test
  void kindOfFileCountsBeforeDepth() throws IOException {
    tree.add("d/1", "d/2", "d/3", "d/4", "d/5", "d/6")
        .write(".rgignore", "1")
        .write(".ignore", "![1-2]")
        .write("d/.gitignore", "[1-3]")
        .write(".gitignore", "![1-4]")
        .write(".git/info/exclude", "[1-5]")
        .write("/home/.config/git/ignore", "![1-6]");
    assertThat(lines(tree.walk("d", DEFAULTS)))
        .containsExactly(
            ".gitignore SKIPPED hidden",
            "1 SKIPPED ignored by ../.rgignore",
            "2",
            "3 SKIPPED ignored by .gitignore",
            "4",
            "5 SKIPPED ignored by ../.git/info/exclude",
            "6");
  }

  @Test
  void parentsRulesKeepTheirAnchorsAlsoThroughLink() throws IOException {
    tree.add(".git/", "a/b/x", "a/b/y", "a/b/z").write(".gitignore", "/a/b/x\n/y\nb/z");
    assertThat(tree.files("a/b", DEFAULTS)).containsExactly("y", "z");
    assertThat(tree.link("/link", "/top/a/b").files("/link", DEFAULTS)).containsExactly("y", "z");
  }

  @Test
  void nestedRepositoryShedsOnlyGitsRules() throws IOException {
    tree.add("inner/.git/", "inner/a", "inner/b", "inner/c", "module/a", "plain/a")
        .write("module/.git", "gitdir: ../.git/modules/module\n")
        .write(".gitignore", "a")
        .write(".git/info/exclude", "b")
        .write(".ignore", "c");
    assertThat(tree.files()).containsExactly("inner/a", "inner/b", "module/a");
  }

  @Test
  void worktreeSharesTheMainExcludeFile() throws IOException {
    tree.add("a", "b")
        .write(".git", "gitdir: /main/.git/worktrees/top\n")
        .write("/main/.git/worktrees/top/commondir", "../..\n")
        .write("/main/.git/info/exclude", "/a");
    assertThat(tree.files()).containsExactly("b");
  }

  @Test
  void gitsConfigNamesTheGlobalFile() throws IOException {
    tree.add(".git/", "a", "b")
        .write(
            "/home/.gitconfig", "[Core]\n\texcludesFile = \"~/my rules\" # x\n[x]\nexcludesfile=y")
        .write("/home/my rules", "a")
        .write("/home/.config/git/ignore", "b");
    assertThat(lines(tree.walk("", DEFAULTS)))
        .containsExactly(".git/ SKIPPED hidden", "a SKIPPED ignored by /home/my rules", "b");
  }

  @Test
  void negationBringsBackHiddenFilesButNotThoseInIgnoredFolder() throws IOException {
    tree.add(".env", "a.log", "keep.log", "out/keep.log", "d/out")
        .write(".ignore", "*.log\nout/\n!keep.log\n!.env");
    assertThat(tree.files()).containsExactly(".env", "d/out", "keep.log");
  }

  @Test
  void readsLinesAsEditorsSaveThem() throws IOException {
    tree.add("a", "b", "c ", "#d", "#e", "Icon\r", "z")
        .write(".ignore", "\uFEFFa\r\nb  \r\n\r\nc\\ \r\n#d\r\n\\#e\r\nIcon[\r]");
    assertThat(tree.files()).containsExactly("#d", "z");
  }

  @Test
  void malformedLineCostsOnlyWarning() throws IOException {
    tree.add("d/a", "d/b").write("d/.ignore", "\n[x\na\n{y");
    assertThat(lines(tree.walk("", DEFAULTS)))
        .containsExactly(
            "d/ WARNING line 2 of d/.ignore is not applied: bad glob '[x': a [ has no ] (and 1 more)",
            "d/.ignore SKIPPED hidden",
            "d/a SKIPPED ignored by d/.ignore",
            "d/b");
  }

  @Test
  void fileThatIsNotUtf8IsReported() throws IOException {
    Files.writeString(tree.add("a").root().resolve(".ignore"), "a", UTF_16);
    assertThat(lines(tree.walk("", DEFAULTS)))
        .containsExactly(
            " WARNING .ignore is not applied: it is not UTF-8 text", ".ignore SKIPPED hidden", "a");
  }
}
