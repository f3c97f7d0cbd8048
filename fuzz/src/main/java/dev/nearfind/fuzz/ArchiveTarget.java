package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Fuzzes archives and compression, in files and in pipes. */
final class ArchiveTarget implements Target {
  private static final List<String> NAMES = List.of("a.zip", "a.tar", "a.tgz", "a.gz", "a.7z");

  @Override
  public List<byte[]> seeds() throws IOException {
    byte[] text = ">café\nACGT\n".getBytes(UTF_8);
    byte[] zip = Packing.zip(Map.of("é/a.txt", text, "b.fa.gz", Packing.compress("gz", text)));
    byte[] tar = Packing.tar("long/".repeat(25) + "a.zip", zip);
    List<byte[]> seeds = new ArrayList<>(List.of(zip, tar, Packing.tar("a.txt", text)));
    for (String method : List.of("gz", "bzip2", "xz", "zstd")) {
      seeds.add(Packing.compress(method, tar));
    }
    seeds.addAll(Samples.archives("solid.7z", "encrypted.7z", "incremental.tgz"));
    return seeds;
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    String name = Target.pick(choice, NAMES);
    FileOptions options = FileOptions.defaults();
    StrictSink.readFile(name, input, options);
    StrictSink.readFile("outer.tar", Packing.tar(name, input), options);
    StrictSink.readPipe(input, 1 + choice, options);
  }
}
