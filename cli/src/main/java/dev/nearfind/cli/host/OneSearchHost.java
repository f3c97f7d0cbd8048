package dev.nearfind.cli.host;

import dev.nearfind.Environment;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a search in a JVM that ends with it. */
public class OneSearchHost implements SearchHost {
  @Override
  public void admit(Workload workload) {}

  @Override
  public final OpenIndex open(Path index, Environment environment) throws IOException {
    Path folder = environment.resolve(index);
    return Files.isDirectory(folder)
        ? DirectoryIndex.open(new OneSearchDirectory(folder), environment)
        : new DirectoryIndex(Searcher.open(index, environment), null);
  }
}
