package dev.nearfind.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Loads the sample files of the other modules' tests, relative to the root of the repository. */
final class Samples {
  private Samples() {}

  static List<byte[]> archives(String... names) throws IOException {
    return load("indexer/src/test/resources/dev/nearfind/read/archives", names);
  }

  static List<byte[]> markup(String... names) throws IOException {
    return load("office/src/test/resources/dev/nearfind/office/markup", names);
  }

  static List<byte[]> documents(String... names) throws IOException {
    return load("office/src/test/resources/dev/nearfind/office/samples", names);
  }

  /** A sample that is stored compressed is returned as it was before that. */
  private static List<byte[]> load(String folder, String... names) throws IOException {
    List<byte[]> samples = new ArrayList<>();
    for (String name : names) {
      try (InputStream file = Files.newInputStream(Path.of(folder, name));
          InputStream in = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
        samples.add(in.readAllBytes());
      }
    }
    return samples;
  }
}
