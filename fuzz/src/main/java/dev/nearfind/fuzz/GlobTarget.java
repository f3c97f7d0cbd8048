package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Globs;
import dev.nearfind.files.Notice;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Fuzzes globs, as options and as the lines of an ignore file. */
final class GlobTarget implements Target {
  private static final List<String> FILES =
      List.of("a.c", "src/é.txt", "src/deep/aaaaaaaaaaaaaaab");

  @Override
  public List<byte[]> seeds() {
    return Target.utf8(
        "*.{c,t{x,y}t}\n!/src/**/a?*b\n# remark\n[!a-c]\\ \nsrc/\nsrc/a.zip!/m",
        "**/[]é-\uD83D\uDE00]*\r\n\\!x\n{,a}/**\n[[:alpha:]]");
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    List<String> lines = List.of(new String(input, UTF_8).split("\n", -1));
    for (String glob : lines) {
      matchAll(glob, lines);
    }
    walk(Target.pick(choice, List.of(".ignore", ".gitignore", "src/.rgignore")), input);
  }

  private static void matchAll(String glob, List<String> names) {
    Predicate<String> keeps;
    try {
      keeps = Globs.of(List.of(glob));
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).startsWith("bad glob")) {
        throw refusal;
      }
      return;
    }
    for (String name : names.subList(0, Math.min(names.size(), 8))) {
      var unused = keeps.test(name);
    }
  }

  private static void walk(String ignoreFile, byte[] rules) throws IOException {
    try (FileSystem files = Jimfs.newFileSystem(Configuration.unix())) {
      Path root = files.getPath("/root");
      Files.createDirectories(root.resolve(".git"));
      Files.createDirectories(root.resolve("src/deep"));
      for (String name : FILES) {
        Files.createFile(root.resolve(name));
      }
      Files.write(root.resolve(ignoreFile), rules);
      FileWalker walk =
          new FileWalker(
              root,
              FileOptions.defaults(),
              root,
              name -> false,
              path -> false,
              Environment.ofProcess());
      while (walk.hasNext()) {
        if (walk.next() instanceof WalkEntry.Unopened entry) {
          StrictSink.checkNotice(Notice.of(entry.kind(), entry.name(), entry.reason()));
        }
      }
    }
  }
}
