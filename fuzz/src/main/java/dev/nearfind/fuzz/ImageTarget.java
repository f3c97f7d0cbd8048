package dev.nearfind.fuzz;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fuzzes the decoding and rendering that come before OCR. A script stands in for Tesseract. */
final class ImageTarget implements Target {
  private @Nullable Environment environment;

  @Override
  public List<byte[]> seeds() throws IOException {
    return Samples.documents("scan.tif", "scan.png", "scan.pdf", "pasted.doc.gz");
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    if (environment == null) {
      Path folder = Files.createDirectories(Path.of("fuzz/target/bin").toAbsolutePath());
      Path script = Files.writeString(folder.resolve("tesseract"), "#!/bin/sh\necho eng\n");
      Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
      environment = Environment.of(folder, Map.of("PATH", folder.toString()));
    }
    StrictSink.readFile("a", input, FileOptions.defaults().withOcr("eng"), environment);
  }
}
