package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Summary;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** A folder to put files and an index in, on any file system. */
record Workspace(Path folder) {
  static Workspace inMemory() {
    return new Workspace(
        Jimfs.newFileSystem(Configuration.unix().toBuilder().setAttributeViews("basic").build())
            .getPath("/work"));
  }

  /** Gives a new index its first commit, and returns its place. */
  static <T> T committed(Indexer indexer, T place) throws IOException {
    indexer.commit();
    return place;
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Path index() {
    return path(".nearfind");
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.write(path(name), content);
  }

  void delete(String name) throws IOException {
    IOUtils.rm(path(name));
  }

  interface Step<T> {
    T on(Indexer indexer) throws IOException;
  }

  <T> T commit(Step<T> step) throws IOException {
    try (Indexer indexer = Indexer.open(index())) {
      T result = step.on(indexer);
      indexer.commit();
      return result;
    }
  }

  Summary sync(String... names) throws IOException {
    return commit(
        indexer ->
            names.length == 0
                ? indexer.syncAll()
                : indexer.sync(Arrays.stream(names).map(this::path).toList()));
  }

  Summary sync(String name, FileOptions options) throws IOException {
    return commit(indexer -> indexer.sync(List.of(path(name)), options));
  }

  /** Returns {@code document:line} for each line with a match. */
  List<String> search(String pattern) throws IOException {
    try (Searcher searcher = Searcher.open(index())) {
      return rows(searcher.search(Query.of(pattern)));
    }
  }

  List<String> scan(String pattern, FileOptions options, String... names) {
    List<Path> paths = Arrays.stream(names).map(this::path).toList();
    return rows(
        FileScanner.of(options, notice -> {})
            .scan(Query.of(pattern), paths, SearchOptions.defaults()));
  }

  List<String> rows(Results results) {
    return results
        .lines(0, 0)
        .map(line -> line.document().replace(folder + "/", "") + ":" + line.text())
        .toList();
  }

  List<String> changes() throws IOException {
    List<String> changes = new ArrayList<>();
    try (IndexStatus status = IndexStatus.open(index())) {
      status.forEachChange(
          (change, name) -> changes.add(change + " " + name.replace(folder + "/", "")));
    }
    return changes;
  }
}
