package dev.nearfind.walk;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Files to walk in a test. */
record Tree(Path root) {
  static Tree inMemory() throws IOException {
    return new Tree(
        Files.createDirectory(Jimfs.newFileSystem(Configuration.unix()).getPath("/top")));
  }

  /** Makes empty files, and folders for the names that end with a slash. */
  Tree add(String... names) throws IOException {
    for (String name : names) {
      if (name.endsWith("/")) {
        Files.createDirectories(root.resolve(name));
      } else {
        write(name, "");
      }
    }
    return this;
  }

  Tree write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
    return this;
  }

  Tree link(String name, String target) throws IOException {
    Files.createSymbolicLink(root.resolve(name), root.getFileSystem().getPath(target));
    return this;
  }

  /** Walks {@code start}, with the top of the tree as the current folder. */
  FileWalker walk(String start, FileOptions options) {
    return new FileWalker(
        root.resolve(start),
        options,
        root,
        name -> name.endsWith(".zip"),
        path -> false,
        Environment.of(root, Map.of("HOME", root.resolveSibling("home").toString())));
  }

  /** Returns the keys of the files that a walk would have read. */
  List<String> files(String start, FileOptions options) {
    return entries(walk(start, options)).stream()
        .filter(WalkEntry.File.class::isInstance)
        .map(WalkEntry::key)
        .toList();
  }

  List<String> files() {
    return files("", FileOptions.defaults());
  }

  static List<WalkEntry> entries(FileWalker walk) {
    List<WalkEntry> entries = new ArrayList<>();
    walk.forEachRemaining(entries::add);
    return entries;
  }

  /** Returns a line for each entry: the key, and the reason if it was passed over. */
  static List<String> lines(FileWalker walk) {
    return entries(walk).stream()
        .map(
            e ->
                e instanceof WalkEntry.Unopened p
                    ? p.key() + " " + p.kind() + " " + p.reason()
                    : e.key())
        .toList();
  }
}
