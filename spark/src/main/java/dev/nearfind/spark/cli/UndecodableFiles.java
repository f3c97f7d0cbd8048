package dev.nearfind.spark.cli;

import dev.nearfind.walk.FileNameDecoder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;

/**
 * Finds the local files that Hadoop's listings leave out, because the JVM cannot decode a name in
 * their path: one that is not UTF-8, or under LANG=C any that is not ASCII. Like the listings, it
 * skips hidden files and symbolic links within folders.
 */
final class UndecodableFiles {
  /** A file, and its name as a document, with each stray byte written as {@code \xE9}. */
  record Found(String name, Path file) {}

  private final List<Found> found = new ArrayList<>();

  private UndecodableFiles() {}

  /** Returns those at or below a path, which may be a glob. Other file systems have none. */
  static List<Found> below(String given, Configuration hadoop) throws IOException {
    var path = new org.apache.hadoop.fs.Path(given);
    var files = path.getFileSystem(hadoop);
    if (!files.getUri().getScheme().equals("file")) {
      return List.of();
    }
    UndecodableFiles search = new UndecodableFiles();
    String absolute = files.makeQualified(path).toUri().getPath();
    if (files.exists(path)) {
      search.walk(Path.of(absolute), path.toString(), /* undecodable= */ false);
    } else {
      for (String glob : GlobExpander.expand(absolute)) {
        List<String> parts = List.of(glob.substring(1).split("/", -1));
        search.expand(Path.of("/"), "file:", parts, /* undecodable= */ false);
      }
    }
    return search.found;
  }

  /** Follows the remaining parts of a glob, and walks what it matches. */
  private void expand(Path path, String name, List<String> parts, boolean undecodable)
      throws IOException {
    if (parts.isEmpty()) {
      walk(path, name, undecodable);
      return;
    }
    String part = parts.getFirst();
    List<String> rest = parts.subList(1, parts.size());
    GlobPattern glob = new GlobPattern(part);
    if (!glob.hasWildcard()) {
      expand(path.resolve(part), name + "/" + part, rest, undecodable);
      return;
    }
    for (Path child : children(path)) {
      String last = nameOf(child);
      if (glob.matches(last)) {
        expand(child, name + "/" + last, rest, undecodable || !isDecodable(child));
      }
    }
  }

  private void walk(Path path, String name, boolean undecodable) throws IOException {
    if (undecodable && Files.isRegularFile(path)) {
      found.add(new Found(name, path));
    }
    for (Path child : children(path)) {
      boolean lost = undecodable || !isDecodable(child);
      if (lost
          ? !Files.isSymbolicLink(child)
          : Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
        String last = nameOf(child);
        if (!last.startsWith(".")) {
          walk(child, TextFileLister.childName(name, last), lost);
        }
      }
    }
  }

  private static boolean isDecodable(Path path) {
    return FileNameDecoder.roundTrips(String.valueOf(path.getFileName()), path);
  }

  private static String nameOf(Path path) {
    return isDecodable(path)
        ? String.valueOf(path.getFileName())
        : FileNameDecoder.escapedName(path);
  }

  private static List<Path> children(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        entries.forEach(children::add);
      }
    }
    return children;
  }
}
